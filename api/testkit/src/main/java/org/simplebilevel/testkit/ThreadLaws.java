package org.simplebilevel.testkit;

import static org.simplebilevel.testkit.Trial.require;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.simplebilevel.spi.InputException;

/**
 * What is shared between threads keeps no scratch, and what is not shares nothing with its kind.
 */
final class ThreadLaws {
  private static final long RACE_NANOS = 15_000_000;
  private static final int LEAST_ROUNDS = 3;

  private ThreadLaws() {}

  /** Adds the law of a component that runs share. */
  static <T> void addForShared(Suite<T> suite, ArrayLaws.Source<T> source) {
    suite
        .largest()
        .law(
            "may be shared between threads",
            (one, size, trial) -> compare(one, one, source, size, trial));
  }

  /** Adds the law of a component that each run builds for itself. */
  static <T> void addForSeparate(Suite<Supplier<T>> suite, ArrayLaws.Source<T> source) {
    suite
        .largest()
        .law(
            "two instances may work at once",
            (fresh, size, trial) -> compare(fresh.get(), fresh.get(), source, size, trial));
  }

  /** What a rule or a metric answers in the first or the second of two different runs. */
  interface Answer<T> {
    double of(T fresh, int size, int run);
  }

  /** Adds the law of a component that is asked for one number in each step. */
  static <T> void addForRules(Suite<Supplier<T>> suite, Answer<T> answer) {
    suite
        .largest()
        .law(
            "two instances may work at once",
            (fresh, size, trial) -> {
              try {
                requireApart(
                    fresh.get(),
                    () -> new double[] {answer.of(fresh.get(), size, 1)},
                    () -> new double[] {answer.of(fresh.get(), size, 2)});
              } catch (InputException e) {
                throw new Trial.Inapplicable("it refuses the kit's problem: " + e.getMessage());
              }
            });
  }

  private static <T> void compare(T one, T other, ArrayLaws.Source<T> source, int size, Trial trial)
      throws Exception {
    List<ArrayLaws.Mapping> mine = source.mappings(one, size);
    List<ArrayLaws.Mapping> theirs = source.mappings(other, size);
    for (int k = 0; k < mine.size(); k++) {
      ArrayLaws.Mapping first = mine.get(k);
      ArrayLaws.Mapping second = theirs.get(k);
      List<double[]> points = first.points();
      if (points.size() > 1) {
        trial.given("{} with vectors of length {}, from two threads", first.call(), first.inputs());
        requireApart(one, () -> first.of(points.get(0)), () -> second.of(points.get(1)));
      }
    }
  }

  /** Requires that two calls, of which the first is on the root, cannot disturb each other. */
  static void requireApart(Object root, Supplier<double[]> mine, Supplier<double[]> theirs)
      throws Exception {
    String mend = "keep scratch in a local variable or a ThreadLocal";
    try {
      Optional<String> field =
          SharedMemory.writtenBy(
              root,
              () -> Objects.requireNonNull(mine.get()),
              () -> Objects.requireNonNull(theirs.get()));
      require(field.isEmpty(), "both threads write {}; {}", field.orElse(""), mend);
      AtomicInteger waiting = new AtomicInteger(2);
      Callable<Boolean> here = racing(mine, waiting);
      Future<Boolean> there = started(racing(theirs, waiting));
      boolean agrees = here.call();
      require(
          there.get() && agrees, "a result differs from the one that a lone thread gets; {}", mend);
    } catch (ExecutionException e) {
      require(false, "it threw {}", e.getCause());
    }
  }

  private static Callable<Boolean> racing(Supplier<double[]> call, AtomicInteger waiting) {
    double[] alone = call.get();
    return () -> {
      waiting.decrementAndGet();
      while (waiting.get() > 0) {
        Thread.onSpinWait();
      }
      long start = System.nanoTime();
      for (int round = 0; round < LEAST_ROUNDS || System.nanoTime() - start < RACE_NANOS; round++) {
        double[] result = call.get();
        if (!Arrays.equals(result, alone) && !Algebra.isClose(result, alone)) {
          return false;
        }
      }
      return true;
    };
  }

  static <T> Future<T> started(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    daemon(task).start();
    return task;
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "bilevel-check-caller");
    thread.setDaemon(true);
    return thread;
  }
}
