package org.calib.reliability.internal.numerics;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * A tree of random streams. A stream depends only on its path of keys (seed, situation, purpose,
 * block), so neither the thread count nor the order of work changes a result.
 */
public record Streams(long key) {
  /** One stream, for one thread. */
  public static final class Draws {
    private final XoRoShiRo128PlusPlus uniform;
    private final ZigguratSampler.NormalizedGaussian normal;

    private Draws(long key) {
      SplitMix64 seeds = new SplitMix64(key);
      uniform = new XoRoShiRo128PlusPlus(seeds.nextLong(), seeds.nextLong());
      normal = ZigguratSampler.NormalizedGaussian.of(uniform);
    }

    public long bits() {
      return uniform.nextLong();
    }

    public double uniform() {
      return uniform.nextDouble();
    }

    public double normal() {
      return normal.sample();
    }

    /** Fills the array with standard normal values, and returns it. */
    public double[] normals(double[] target) {
      for (int i = 0; i < target.length; i++) {
        target[i] = normal.sample();
      }
      return target;
    }
  }

  public Streams branch(long index) {
    return new Streams(new SplitMix64(new SplitMix64(key).nextLong() + index).nextLong());
  }

  public Streams branch(String purpose) {
    return branch(((long) purpose.hashCode() << 32) | 0xFFFFFFFFL);
  }

  public Draws open() {
    return new Draws(key);
  }
}
