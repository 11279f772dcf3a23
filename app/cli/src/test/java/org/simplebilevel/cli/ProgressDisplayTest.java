package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import me.tongfei.progressbar.ProgressBar;
import org.junit.jupiter.api.Test;

class ProgressDisplayTest {
  @Test
  void theBarDrawsOnStandardError() {
    PrintStream original = System.err;
    ByteArrayOutputStream drawn = new ByteArrayOutputStream();
    System.setErr(new PrintStream(drawn, true, StandardCharsets.UTF_8));
    try {
      ProgressBar bar = ProgressDisplay.bar("solving", 100);
      bar.stepTo(40);
      bar.refresh();
      ProgressDisplay.remove(bar);
    } finally {
      System.setErr(original);
    }
    assertThat(drawn.toString(StandardCharsets.UTF_8)).contains("solving", "40%").endsWith("\r");
  }
}
