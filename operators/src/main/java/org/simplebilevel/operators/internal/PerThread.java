package org.simplebilevel.operators.internal;

import java.util.function.Supplier;

/** Working memory of which each thread has its own, so that a function can be shared. */
public final class PerThread<T> {
  // Not static: a nested function must not overwrite its parent's memory.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<T> values;

  /** Takes the way to make one thread's memory. Memory that refers to its owner would leak. */
  public PerThread(Supplier<T> create) {
    values = ThreadLocal.withInitial(create);
  }

  /** Returns this thread's memory. */
  public T get() {
    return values.get();
  }
}
