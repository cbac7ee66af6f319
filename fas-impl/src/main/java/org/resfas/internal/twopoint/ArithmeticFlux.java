package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.kernels.EdgeWeights;

/**
 * Fluxes that take the mean of mobility times k on their two sides. An edge with a bias, as a
 * perforation has, gives that much more weight to one side.
 */
record ArithmeticFlux(EdgeWeights edges, Conductivities conductivities) implements TwoPointFlux {
  @Override
  public void prepare(int from, int to) {
    conductivities.update(from, to);
  }

  @Override
  public double conductance(int entry, int row, int column, double drive) {
    double bias = edges.biases()[entry];
    double[] s = conductivities.values();
    return edges.conductances()[entry] * ((0.5 + bias) * s[row] + (0.5 - bias) * s[column]);
  }

  @Override
  public double ownConductivity(int row) {
    return conductivities.values()[row];
  }

  @Override
  public void differentiate(SliceDerivative slice, int[] triangle, double[] x) {
    double[] s = conductivities.values();
    double sign = slice.sign(triangle);
    int shift = slice.shift(triangle);
    for (int e = slice.first(triangle), end = slice.end(triangle); e < end; e++) {
      int lane = e & (LANES - 1);
      int i = slice.row + lane;
      int j = edges.pattern().columns()[e];
      int edge = slice.lowerEntry(e);
      double own = (0.5 + sign * edges.biases()[edge]) * s[i];
      double far = (0.5 - sign * edges.biases()[edge]) * s[j];
      double t = edges.conductances()[edge] * (own + far);
      double drive = t > 0 ? (x[i] - x[j] - sign * edges.head(edge)) / (own + far) : 0;
      slice.conductances[i] += t;
      slice.diagonal[lane] += t * slice.linearization.bracket(own * drive * slice.slopes[i]);
      slice.entries[e + shift] = -t * slice.linearization.bracket(-far * drive * slice.slopes[j]);
    }
  }
}
