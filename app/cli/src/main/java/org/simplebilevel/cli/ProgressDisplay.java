package org.simplebilevel.cli;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.simplebilevel.runtime.Listener;
import org.simplebilevel.spi.Progress;
import org.simplebilevel.spi.StoppingRule;

/** A progress bar on standard error. It appears only once a run has taken a noticeable time. */
final class ProgressDisplay implements Listener, AutoCloseable {
  private static final long NANOS_BETWEEN_UPDATES = 250_000_000;
  private static final int WIDTH = 79;

  private final Optional<StoppingRule> rule;
  private long lastUpdate = System.nanoTime();
  private @Nullable ProgressBar bar;

  ProgressDisplay(Optional<StoppingRule> rule) {
    this.rule = rule;
  }

  /** Returns a bar that draws itself on one line of standard error. */
  static ProgressBar bar(String task, long steps) {
    return new ProgressBarBuilder()
        .setTaskName(task)
        .setInitialMax(steps)
        .setStyle(ProgressBarStyle.ASCII)
        .setUpdateIntervalMillis(200)
        .continuousUpdate()
        .hideEta()
        .setConsumer(new DelegatingProgressBarConsumer(line -> draw("\r" + line), WIDTH))
        .build();
  }

  /** Closes a bar and wipes its line. */
  static void remove(ProgressBar bar) {
    bar.close();
    draw("\r" + " ".repeat(WIDTH) + "\r");
  }

  @Override
  public boolean wants(long iteration) {
    return System.nanoTime() - lastUpdate > NANOS_BETWEEN_UPDATES;
  }

  @Override
  public void onStep(Progress progress) {
    OptionalDouble done =
        rule.isPresent() ? rule.get().fractionDone(progress) : OptionalDouble.empty();
    if (bar == null) {
      bar = bar("solving", done.isPresent() ? 100 : -1);
    }
    bar.stepTo(done.isPresent() ? (long) (100 * done.getAsDouble()) : progress.iteration());
    bar.setExtraMessage(String.format(Locale.ROOT, "inner %.6g", progress.innerValue()));
    lastUpdate = System.nanoTime();
  }

  @Override
  public void close() {
    if (bar != null) {
      remove(bar);
    }
  }

  private static void draw(String text) {
    System.err.print(text);
    System.err.flush();
  }
}
