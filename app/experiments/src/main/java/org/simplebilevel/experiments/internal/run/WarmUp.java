package org.simplebilevel.experiments.internal.run;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Repeats a run, untimed, until the just-in-time compiler has little left to do. */
final class WarmUp {
  private static final long SLICE_MILLIS = 50;
  private static final int QUIET_SLICES = 2;
  private static final long QUIET_MILLIS = 5;
  private static final long LONGEST_FIRST_MILLIS = 1000;

  /** Later kinds of run find most of their code compiled, and other threads wait for them. */
  private static final long LONGEST_LATER_MILLIS = 300;

  private static final AtomicBoolean FIRST = new AtomicBoolean(true);

  private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
  private final long longestMillis =
      FIRST.getAndSet(false) ? LONGEST_FIRST_MILLIS : LONGEST_LATER_MILLIS;
  private final long began = now();
  private long sliceBegan = began;
  private long compiledBefore = compiledMillis();
  private int quietSlices;

  private WarmUp() {}

  /** Warms up a run, which must end soon after its signal is true. */
  static void repeat(Consumer<BooleanSupplier> run, BooleanSupplier cancelled) {
    WarmUp warmUp = new WarmUp();
    BooleanSupplier done = () -> warmUp.isDone() || cancelled.getAsBoolean();
    while (!done.getAsBoolean()) {
      run.accept(done);
    }
  }

  private synchronized boolean isDone() {
    long now = now();
    if (quietSlices < QUIET_SLICES && now - sliceBegan >= SLICE_MILLIS) {
      long compiled = compiledMillis();
      quietSlices = compiled - compiledBefore <= QUIET_MILLIS ? quietSlices + 1 : 0;
      compiledBefore = compiled;
      sliceBegan = now;
    }
    return quietSlices >= QUIET_SLICES || now - began >= longestMillis;
  }

  private long compiledMillis() {
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime()
        : 0;
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
