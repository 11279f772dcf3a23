package org.simplebilevel.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.simplebilevel.spi.InputException;

class BenchmarkTest {
  /** Results that cite a version must stay comparable; a change needs a new one. */
  @Test
  void versionOneNeverChanges() throws Exception {
    byte[] digest =
        MessageDigest.getInstance("SHA-256")
            .digest(Benchmark.yaml(1).getBytes(StandardCharsets.UTF_8));

    assertThat(HexFormat.of().formatHex(digest)).startsWith("c53c8ef378f9cf93");
  }

  @Test
  void anUnknownVersionIsRefused() {
    assertThatThrownBy(() -> Benchmark.quick(Benchmark.NEWEST + 1, List.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the suite's version");
  }
}
