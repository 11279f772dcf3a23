package org.simplebilevel.algorithms.auto.internal.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simplebilevel.spi.LinearOperator;

/**
 * What follows from a level's maps alone. The search and the verifier each build the level anew,
 * and share this where the maps are the same objects.
 */
public final class Derived {
  private final List<LinearOperator> maps;
  private final Map<Class<?>, Object> kept = new HashMap<>();

  Derived(List<LinearOperator> maps) {
    this.maps = maps;
  }

  @SuppressWarnings("ReferenceEquality") // Comparing entries would cost a pass over them.
  boolean isOf(List<LinearOperator> others) {
    return maps.size() == others.size()
        && IntStream.range(0, maps.size()).allMatch(k -> maps.get(k) == others.get(k));
  }

  /** Returns what was last kept of a type. */
  public <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(type.cast(kept.get(type)));
  }

  /** Keeps a value in place of the last of its type, and returns it. */
  public <T> T keep(Class<T> type, T value) {
    kept.put(type, value);
    return value;
  }
}
