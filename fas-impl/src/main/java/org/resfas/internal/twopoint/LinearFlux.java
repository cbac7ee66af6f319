package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.kernels.EdgeWeights;
import org.resfas.internal.kernels.Kernels;

/** Fluxes whose conductances are constant. They take no division and no exponential. */
record LinearFlux(EdgeWeights edges) implements TwoPointFlux {
  @Override
  public void moveFluxes(Kernels kernels, double[] x, double[] r, int from, int to) {
    kernels.moveLinearFluxes(edges, x, r, from, to);
  }

  @Override
  public double conductance(int entry, int row, int column, double drive) {
    return edges.conductances()[entry];
  }

  @Override
  public boolean isLinear() {
    return true;
  }

  @Override
  public double ownConductivity(int row) {
    return 1;
  }

  @Override
  public void differentiate(SliceDerivative slice, int[] triangle, double[] x) {
    double[] t = edges.conductances();
    int shift = slice.shift(triangle);
    for (int e = slice.first(triangle), end = slice.end(triangle); e < end; e += LANES) {
      for (int lane = 0; lane < LANES; lane++) {
        double conductance = t[slice.lowerEntry(e + lane)];
        slice.conductances[slice.row + lane] += conductance;
        slice.diagonal[lane] += conductance;
        slice.entries[e + lane + shift] = -conductance;
      }
    }
  }
}
