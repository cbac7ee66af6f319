package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.kernels.EdgeWeights;
import org.resfas.internal.kernels.Kernels;
import org.resfas.internal.relaxation.Linearization;

/** Fluxes through two resistances in series, each scaled by its own node's resistivity. */
record HarmonicConnections(EdgeWeights edges, double[] resistivities) implements Connections {
  @Override
  public void subtractFluxes(Kernels kernels, double[] x, double[] r, int from, int to) {
    kernels.subtractScaledFluxes(edges, edges.pattern().lower(), resistivities, x, r, from, to);
    kernels.subtractScaledFluxes(edges, edges.pattern().upper(), resistivities, x, r, from, to);
  }

  @Override
  public double conductance(int entry, int row, int column, double drive) {
    double bias = edges.biases()[entry];
    return edges.conductances()[entry]
        / ((0.5 + bias) * resistivities[row] + (0.5 - bias) * resistivities[column]);
  }

  @Override
  public double ownConductivity(int row) {
    return 1 / resistivities[row];
  }

  @Override
  public void differentiate(SliceDerivative slice, int[] triangle, double[] x) {
    int[] columns = edges.pattern().columns();
    Linearization linearization = slice.linearization();
    double[] slopes = slice.slopes();
    int shift = slice.shift(triangle);
    for (int e = slice.first(triangle), end = slice.end(triangle); e < end; e++) {
      int lane = e & (LANES - 1);
      int i = slice.row() + lane;
      int j = columns[e];
      double own = (0.5 + edges.biases()[e]) * resistivities[i];
      double far = (0.5 - edges.biases()[e]) * resistivities[j];
      double inverse = 1 / (own + far);
      double t = edges.conductances()[e] * inverse;
      double drive = edges.drive(e, x[i], x[j]);
      slice.conductances()[i] += t;
      slice.diagonal()[lane] += t * linearization.bracket(own * inverse * drive * slopes[i]);
      slice.entries()[e + shift] = -t * linearization.bracket(-far * inverse * drive * slopes[j]);
    }
  }
}
