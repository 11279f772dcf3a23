package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class StatusLineTest {
  private final BlockingQueue<String> drawn = new LinkedBlockingQueue<>();

  private String next(String word) throws InterruptedException {
    String text = drawn.take();
    while (!text.contains(word)) {
      text = drawn.take();
    }
    return text;
  }

  @Test
  void aTerminalShowsEachPhaseWithOrWithoutSteps() throws InterruptedException {
    StatusLine status = new StatusLine(true, drawn::add);
    status.begin("reading");
    assertThat(next("reading")).startsWith("\r");
    status.begin("solving");
    status.advance(40, 100, "");
    assertThat(next("40%")).contains("solving");
    status.end();
    assertThat(String.join("", drawn)).endsWith(" \r");
  }

  @Test
  void aLogGetsOneLineForAnAnnouncedPhase() throws InterruptedException {
    StatusLine status = new StatusLine(false, drawn::add);
    status.begin("reading");
    status.announce("finding the reference");
    assertThat(drawn.take().strip()).isEqualTo("bilevel: finding the reference");
    status.end();
    assertThat(drawn).isEmpty();
  }

  @Test
  void workOfUnknownLengthShowsItsCountAlone() throws InterruptedException {
    StatusLine status = new StatusLine(true, drawn::add);
    status.begin("solving");
    status.advance(23, StatusLine.UNKNOWN, "inner 0.5");
    assertThat(next("23").strip()).matches("solving  step 23  \\d+:\\d\\d  inner 0.5");
    status.end();
  }
}
