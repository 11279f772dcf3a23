package org.simplebilevel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.logging.Handler;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;

/** One command's answer. Whatever Guice logs counts as standard error. */
record PluginRun(int status, String out, String err) {
  static PluginRun of(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    Handler handler = new StreamHandler(log, new SimpleFormatter());
    Logger.getLogger("").addHandler(handler);
    try {
      int status = Main.run(arguments, new PrintWriter(out), new PrintWriter(err));
      handler.flush();
      return new PluginRun(status, out.toString(), err + log.toString(StandardCharsets.UTF_8));
    } finally {
      Logger.getLogger("").removeHandler(handler);
    }
  }

  static PluginRun solve(Object plugins, String penalty) {
    return of(
        "solve",
        "--plugins",
        plugins.toString(),
        "--problem",
        "lasso(m=3, n=5)",
        "--penalty",
        penalty,
        "--algorithm",
        "big-sam",
        "--stop",
        "iterations(5)",
        "--json");
  }

  /** Asserts the status, and one line on standard error that holds these parts and no trace. */
  void assertSays(int expected, String... parts) {
    assertThat(err).hasLineCount(1).contains(parts).doesNotContain("Guice", "com.google");
    assertThat(status).as(err).isEqualTo(expected);
  }
}
