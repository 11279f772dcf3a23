package org.simplebilevel.runtime;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/** A random source whose uniform and normal draws are the same on every JVM. */
final class SeededRandom implements RandomGenerator {
  private final UniformRandomProvider uniform;
  private final ZigguratSampler.NormalizedGaussian normal;

  SeededRandom(long seed) {
    uniform = RandomSource.XO_SHI_RO_256_PP.create(seed);
    normal = ZigguratSampler.NormalizedGaussian.of(uniform);
  }

  @Override
  public long nextLong() {
    return uniform.nextLong();
  }

  @Override
  public double nextGaussian() {
    return normal.sample();
  }

  @Override
  public double nextGaussian(double mean, double deviation) {
    return mean + deviation * normal.sample();
  }
}
