package org.simplebilevel.spark;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.simplebilevel.runtime.PluginException;
import org.simplebilevel.spi.InputException;

/** Turns the failure of a Spark job into one message. */
final class Jobs {
  private Jobs() {}

  static <T> T run(Callable<T> job) {
    try {
      return job.call();
    } catch (Exception e) {
      throw explain(e);
    }
  }

  static RuntimeException explain(Throwable fault) {
    if (fault instanceof InterruptedException) {
      Thread.currentThread().interrupt();
    }
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException || cause instanceof PluginException) {
        return (RuntimeException) cause;
      }
      if (cause instanceof RuntimeException thrown && comesFromLoss(thrown)) {
        // The runtime reads the jar's name off the stack.
        return thrown;
      }
      if (cause instanceof OutOfMemoryError) {
        return new InputException(
            "an executor ran out of memory; raise spark.executor.memory, or with a local master the heap",
            fault);
      }
    }
    return new PluginException("Spark gave up: " + firstLine(fault), fault);
  }

  private static boolean comesFromLoss(Throwable fault) {
    return Arrays.stream(fault.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(BlockLoss.class.getName()));
  }

  static String firstLine(Throwable fault) {
    return Objects.requireNonNullElse(fault.getMessage(), "")
        .lines()
        .findFirst()
        .orElse(fault.toString());
  }
}
