package org.simplebilevel.operators.linear;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/**
 * Workspaces that callers borrow, so that a shared operator neither allocates nor makes them wait.
 */
final class Pool<T> {
  private final Deque<T> free = new ArrayDeque<>();
  private final Supplier<T> factory;

  Pool(Supplier<T> factory) {
    this.factory = factory;
  }

  T borrow() {
    T workspace;
    synchronized (this) {
      workspace = free.poll();
    }
    return workspace == null ? factory.get() : workspace;
  }

  synchronized void giveBack(T workspace) {
    free.push(workspace);
  }
}
