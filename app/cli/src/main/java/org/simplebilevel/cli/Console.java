package org.simplebilevel.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The standard streams. */
final class Console {
  static final int USUAL_WIDTH = 80;

  private Console() {}

  /** Writes in the terminal's encoding, but in UTF-8 where the locale promises only ASCII. */
  static PrintWriter writer(OutputStream stream) {
    String name = System.getProperty("native.encoding", "UTF-8");
    boolean usable =
        Charset.isSupported(name) && !Charset.forName(name).equals(StandardCharsets.US_ASCII);
    Charset local = usable ? Charset.forName(name) : StandardCharsets.UTF_8;
    return new PrintWriter(stream, true, local);
  }

  /** Returns whether a write failed only because the reader left, as {@code head} does. */
  static boolean readerLeft(IOException fault) {
    String message = String.valueOf(fault.getMessage());
    // The system words it in the user's language, so the fault is provoked for comparison.
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
    } catch (IOException broken) {
      if (message.equals(broken.getMessage())) {
        return true;
      }
    }
    return message.contains("pipe");
  }

  /** Returns whether standard error is a terminal. Java cannot tell, so the launcher says. */
  static boolean showsProgress() {
    return Boolean.getBoolean("bilevel.terminal");
  }

  /** Returns the columns of the terminal, if the launcher or the environment states them. */
  static OptionalInt width() {
    String columns = System.getProperty("bilevel.columns", "");
    return Stream.of(columns, String.valueOf(System.getenv("COLUMNS")))
        .filter(text -> text.matches("[1-9][0-9]{0,3}"))
        .mapToInt(Integer::parseInt)
        .findFirst();
  }
}
