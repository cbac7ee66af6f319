package org.resfas.internal.sampling;

import java.util.stream.IntStream;
import org.resfas.internal.dense.Dense;

/**
 * How a level's outflow changes with the noise, where that is zero.
 *
 * @param slopes by vertex, the derivative of the outflow's logarithm by the noise
 */
record Response(double[] slopes) {
  /** Takes the derivatives of the outflow itself, and overwrites them. */
  static Response of(double outflow, double[] derivatives) {
    Dense.scale(1 / outflow, derivatives);
    return new Response(derivatives);
  }

  /** Returns the change of the outflow's logarithm under some noise, to first order. */
  double to(double[] noise) {
    return Dense.dot(slopes, noise);
  }

  /** Returns the variance of {@link #to}, given the standard deviations of the noise. */
  double variance(double[] amplitudes) {
    return IntStream.range(0, slopes.length)
        .mapToDouble(v -> Math.pow(slopes[v] * amplitudes[v], 2))
        .sum();
  }
}
