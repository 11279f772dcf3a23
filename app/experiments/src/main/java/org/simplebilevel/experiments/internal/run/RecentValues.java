package org.simplebilevel.experiments.internal.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Computes a value once for each key, and remembers the latest few. Threads may share it. */
final class RecentValues<T> {
  private final int capacity;
  private final Map<String, Slot<T>> slots = new LinkedHashMap<>(16, 0.75f, true);

  RecentValues(int capacity) {
    this.capacity = capacity;
  }

  T get(String key, Supplier<T> source) {
    return slotFor(key).get(source);
  }

  private synchronized Slot<T> slotFor(String key) {
    Slot<T> slot = slots.computeIfAbsent(key, absent -> new Slot<>());
    if (slots.size() > capacity) {
      slots.remove(slots.keySet().iterator().next());
    }
    return slot;
  }

  private static final class Slot<T> {
    private @Nullable T value;

    synchronized T get(Supplier<T> source) {
      if (value == null) {
        value = source.get();
      }
      return value;
    }
  }
}
