package org.resfas.internal.sampling;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The integrals of white noise over the vertices of a level. */
final class WhiteNoise {
  private WhiteNoise() {}

  /** Returns a standard normal number that is independent of every sample's noise. */
  static double detail(long seed, int level, long index) {
    return draw(new double[] {1}, seed, -1 - level, index)[0];
  }

  static double[] draw(double[] amplitudes, long seed, int level, long index) {
    // Each word of the state mixes all three, so that no two samples start close to each other.
    SplitMix64 words = new SplitMix64(mixed(mixed(mixed(seed) + level) + index));
    ZigguratSampler.NormalizedGaussian normal =
        ZigguratSampler.NormalizedGaussian.of(
            new XoShiRo256PlusPlus(words.next(), words.next(), words.next(), words.next()));
    double[] noise = new double[amplitudes.length];
    for (int v = 0; v < noise.length; v++) {
      noise[v] = amplitudes[v] * normal.sample();
    }
    return noise;
  }

  private static long mixed(long value) {
    return new SplitMix64(value).next();
  }
}
