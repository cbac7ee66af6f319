package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.kernels.EdgeWeights;
import org.resfas.internal.kernels.Kernels;
import org.resfas.internal.relaxation.Linearization;

/** Fluxes through two resistances in series, each scaled by its own node's resistivity. */
record HarmonicFlux(EdgeWeights edges, double[] resistivities) implements TwoPointFlux {
  @Override
  public void moveFluxes(Kernels kernels, double[] x, double[] r, int from, int to) {
    kernels.moveScaledFluxes(edges, resistivities, x, r, from, to);
  }

  @Override
  public double conductance(int entry, int row, int column, double drive) {
    double bias = edges.biases()[entry];
    return edges.conductances()[entry]
        / ((0.5 + bias) * resistivities[row] + (0.5 - bias) * resistivities[column]);
  }

  @Override
  public boolean followsLowerSide() {
    return true;
  }

  @Override
  public double ownConductivity(int row) {
    return 1 / resistivities[row];
  }

  @Override
  public void differentiate(SliceDerivative slice, int[] triangle, double[] x) {
    int[] columns = edges.pattern().columns();
    double[] biases = edges.biases();
    double[] conductances = edges.conductances();
    double[] slopes = slice.slopes;
    Linearization linearization = slice.linearization;
    double sign = slice.sign(triangle);
    int shift = slice.shift(triangle);
    for (int first = slice.first(triangle), end = slice.end(triangle);
        first < end;
        first += LANES) {
      for (int lane = 0; lane < LANES; lane++) {
        int i = slice.row + lane;
        int j = columns[first + lane];
        int edge = slice.lowerEntry(first + lane);
        double own = (0.5 + sign * biases[edge]) * resistivities[i];
        double far = (0.5 - sign * biases[edge]) * resistivities[j];
        double inverse = 1 / (own + far);
        double t = conductances[edge] * inverse;
        double diagonal = t;
        double coupling = t;
        if (!linearization.isSymmetric()) {
          double drive = x[i] - x[j] - sign * edges.head(edge);
          diagonal *= linearization.bracket(own * inverse * drive * slopes[i]);
          coupling *= linearization.bracket(-far * inverse * drive * slopes[j]);
        }
        slice.conductances[i] += t;
        slice.diagonal[lane] += diagonal;
        slice.entries[first + lane + shift] = -coupling;
      }
    }
  }
}
