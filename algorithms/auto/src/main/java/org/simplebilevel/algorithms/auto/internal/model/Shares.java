package org.simplebilevel.algorithms.auto.internal.model;

import org.simplebilevel.operators.linear.internal.Threaded;
import org.simplebilevel.operators.linear.internal.Workers;
import org.simplebilevel.spi.LinearOperator;

/**
 * A pass over an operator's entries, shared among the threads that its products take. Each sum
 * stays with one thread, so their number changes no bit.
 */
final class Shares {
  /** Fewer take no longer than waking a thread. */
  private static final double LEAST_ENTRIES_A_THREAD = 80_000;

  private Shares() {}

  /** Work on a range of rows, or of strips of columns. */
  interface Task {
    void run(int from, int to);
  }

  /** Runs a task over ranges that make up so many rows or strips. */
  static void run(LinearOperator a, int count, Task task) {
    int threads = a.ability(Threaded.class).map(Threaded::threads).orElse(1);
    int parts =
        (int) Math.min(Math.min(threads, count), Operators.entries(a) / LEAST_ENTRIES_A_THREAD);
    if (parts <= 1) {
      task.run(0, count);
    } else {
      Workers.run(
          part ->
              task.run((int) ((long) count * part / parts), (int) (count * (part + 1L) / parts)),
          parts);
    }
  }
}
