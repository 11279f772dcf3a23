package org.simplebilevel.problems.inverse;

import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Keeps the few values used last, for as long as the heap has room for them. */
final class SoftCache<K, V> {
  private final int capacity;
  private final Map<K, Slot<V>> slots = new LinkedHashMap<>();

  SoftCache(int capacity) {
    this.capacity = capacity;
  }

  /** Returns the key's value. Of several threads that ask for one key, only one builds it. */
  V get(K key, Supplier<V> build) {
    return slot(key).get(build);
  }

  private synchronized Slot<V> slot(K key) {
    Slot<V> slot = Objects.requireNonNullElseGet(slots.remove(key), Slot::new);
    slots.put(key, slot);
    if (slots.size() > capacity) {
      slots.remove(slots.keySet().iterator().next());
    }
    return slot;
  }

  private static final class Slot<V> {
    private SoftReference<V> reference = new SoftReference<>(null);

    synchronized V get(Supplier<V> build) {
      V value = reference.get();
      if (value == null) {
        value = build.get();
        reference = new SoftReference<>(value);
      }
      return value;
    }
  }
}
