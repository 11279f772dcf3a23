package org.simplebilevel.cli;

import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The line of standard error that says what a command is doing. On a terminal, a phase is shown
 * once it has taken a noticeable time, whether or not it reports any steps.
 */
final class StatusLine {
  static final long UNKNOWN = -1;
  private static final long BAR_AFTER_MILLIS = 400;
  private static final long NOTICE_AFTER_MILLIS = 2000;
  private static final long REDRAW_MILLIS = 200;
  private static final int BAR = 20;

  /** A line that fills the last column wraps, and then cannot be overwritten. */
  private static final int WIDTH = Console.width().orElse(Console.USUAL_WIDTH) - 1;

  private final boolean terminal;
  private final Consumer<String> screen;
  private @Nullable Timer timer;
  private boolean drawn;
  private long phase;
  private long done;
  private long total;
  private String note = "";

  StatusLine(boolean terminal, Consumer<String> screen) {
    this.terminal = terminal;
    this.screen = screen;
  }

  static StatusLine onStandardError() {
    return new StatusLine(
        Console.showsProgress(),
        text -> {
          System.err.print(text);
          System.err.flush();
        });
  }

  boolean isShown() {
    return terminal;
  }

  synchronized void begin(String name) {
    end();
    done = 0;
    total = UNKNOWN;
    note = "";
    if (terminal) {
      long start = System.nanoTime();
      newTimer().schedule(inThisPhase(() -> draw(name, start)), BAR_AFTER_MILLIS, REDRAW_MILLIS);
    }
  }

  /** Begins a phase that nobody would expect. If it is long, a log gets a line about it. */
  synchronized void announce(String name) {
    begin(name);
    if (!terminal) {
      String notice = "bilevel: " + name + System.lineSeparator();
      newTimer().schedule(inThisPhase(() -> screen.accept(notice)), NOTICE_AFTER_MILLIS);
    }
  }

  synchronized void advance(long steps, long ofSteps, String remark) {
    done = steps;
    total = ofSteps;
    note = remark;
  }

  /** Makes room for a message. The line comes back below it. */
  synchronized void wipe() {
    if (drawn) {
      drawn = false;
      screen.accept("\r" + " ".repeat(WIDTH) + "\r");
    }
  }

  synchronized void end() {
    phase++;
    if (timer != null) {
      timer.cancel();
      timer = null;
    }
    wipe();
  }

  private Timer newTimer() {
    timer = new Timer("status line", true);
    return timer;
  }

  private TimerTask inThisPhase(Runnable action) {
    long own = phase;
    return new TimerTask() {
      @Override
      public void run() {
        synchronized (StatusLine.this) {
          if (phase == own) {
            action.run();
          }
        }
      }
    };
  }

  private void draw(String name, long start) {
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
    String clock = String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
    String line =
        Stream.of(name, steps(), clock, note)
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("  "));
    screen.accept("\r" + (line + " ".repeat(WIDTH)).substring(0, WIDTH));
    drawn = true;
  }

  /** Work of unknown length has a count and no bar. */
  private String steps() {
    if (total <= 0) {
      return done > 0 ? "step " + done : "";
    }
    double share = Math.max(0, Math.min(1, (double) done / total));
    String bar = Columns.padded("=".repeat((int) (share * BAR)), BAR);
    return "[" + bar + "] " + (int) (100 * share) + "%";
  }
}
