package org.resfas.internal.twopoint;

/**
 * Mobility times k by row, for the means that cannot fold mobilities into the conductances.
 *
 * @param values as of the last {@link #update}
 */
record Conductivities(double[] mobilities, double[] resistivities, double[] values) {
  Conductivities(double[] resistivities) {
    this(new double[resistivities.length], resistivities, new double[resistivities.length]);
  }

  void update(int from, int to) {
    for (int i = from; i < to; i++) {
      values[i] = mobilities[i] / resistivities[i];
    }
  }
}
