package org.simplebilevel.spi;

import java.util.Random;
import java.util.random.RandomGenerator;

/**
 * Independent random streams from one seed, the same on every JVM. A component that has this
 * injected gets streams that no other component shares; an algorithm takes them from its {@link
 * SolveRequest}. Instances are immutable.
 */
public final class RandomStreams {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private final long key;

  private RandomStreams(long key) {
    this.key = key;
  }

  /** Returns the streams of a seed. */
  public static RandomStreams of(long seed) {
    return new RandomStreams(mix(seed));
  }

  /** Returns streams that are independent of these, and of those under any other name. */
  public RandomStreams split(String name) {
    long mixed = mix(key ^ name.length());
    for (int i = 0; i < name.length(); i++) {
      mixed = mix(mixed ^ name.charAt(i));
    }
    return new RandomStreams(mixed);
  }

  /** Returns a new generator at the beginning of the stream of this name. */
  public RandomGenerator stream(String name) {
    // Unlike the newer generators, each of its methods is specified bit for bit.
    return new Random(split(name).key);
  }

  /** The output function of SplitMix64. */
  private static long mix(long value) {
    long z = value + GOLDEN;
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }
}
