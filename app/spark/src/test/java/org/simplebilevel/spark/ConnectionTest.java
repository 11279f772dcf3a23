package org.simplebilevel.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.simplebilevel.spi.InputException;

class ConnectionTest {
  @Test
  @Timeout(30)
  void aClosedPortIsReportedAtOnce() throws IOException {
    String master = "spark://" + Standalone.LOOPBACK + ":" + Standalone.freePort();
    assertThatThrownBy(() -> Connection.open(master))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(master + " cannot be reached");
  }

  @Test
  void aMasterWithoutAPortIsRefused() {
    assertThatThrownBy(() -> Connection.open("spark://" + Standalone.LOOPBACK))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("spark://HOST:PORT");
  }

  @Test
  void aLocalSessionHasNoWebPageAndStaysOnLoopback() {
    assertThat(LocalSpark.SESSION.sparkContext().uiWebUrl().isEmpty()).isTrue();
    assertThat(LocalSpark.SESSION.sparkContext().getConf().get("spark.driver.bindAddress"))
        .isEqualTo(Standalone.LOOPBACK);
  }
}
