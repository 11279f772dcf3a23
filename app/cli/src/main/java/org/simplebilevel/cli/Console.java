package org.simplebilevel.cli;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** The standard streams. */
final class Console {
  private Console() {}

  /** Writes in the terminal's encoding, but in UTF-8 where the locale promises only ASCII. */
  static PrintWriter writer(PrintStream stream) {
    String name = System.getProperty("native.encoding", "UTF-8");
    boolean usable =
        Charset.isSupported(name) && !Charset.forName(name).equals(StandardCharsets.US_ASCII);
    Charset local = usable ? Charset.forName(name) : StandardCharsets.UTF_8;
    return new PrintWriter(stream, true, local) {
      @Override
      public boolean checkError() {
        return super.checkError() || stream.checkError();
      }
    };
  }

  /** Returns whether standard error is a terminal. Java cannot tell, so the launcher says. */
  static boolean showsProgress() {
    return Boolean.getBoolean("bilevel.terminal");
  }
}
