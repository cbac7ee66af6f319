package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.kernels.EdgeWeights;
import org.resfas.internal.kernels.Kernels;

/**
 * The two-point flux approximation, under one way to average k on a face. An entry of the pattern
 * stands for the flux out of its row. All is as of the last {@link #prepare}.
 *
 * <p>The solver evaluates every flux through this interface. The {@link Kernels} repeat the linear
 * and the harmonic formula, only so that a whole residual runs on vector instructions.
 */
interface TwoPointFlux {
  EdgeWeights edges();

  /** Takes in a range of new resistivities. */
  default void prepare(int from, int to) {}

  /** Moves the flux of each lower entry in a range from its row's r to its column's. */
  default void moveFluxes(Kernels kernels, double[] x, double[] r, int from, int to) {
    EdgeWeights edges = edges();
    int[] lower = edges.pattern().lower();
    for (int row = from; row < to; row += LANES) {
      for (int e = LANES * lower[row / LANES], end = LANES * lower[row / LANES + 1]; e < end; e++) {
        int i = row + (e & (LANES - 1));
        int j = edges.pattern().columnOr(e, i);
        double drive = edges.drive(e, x[i], x[j]);
        double flux = conductance(e, i, j, drive) * drive;
        r[i] -= flux;
        r[j] += flux;
      }
    }
  }

  /** Returns a lower entry's flux per unit of drive. */
  double conductance(int entry, int row, int column, double drive);

  /** Returns the factor on the conductances of a row's entries, were its k that of both sides. */
  double ownConductivity(int row);

  /** Returns whether the conductances are fixed, whatever x is. */
  default boolean isLinear() {
    return false;
  }

  /** Returns whether a cell's k counts for little on a face where its neighbour's is far lower. */
  default boolean followsLowerSide() {
    return false;
  }

  /** Adds the derivatives of the fluxes in one triangle of a slice, and writes their entries. */
  void differentiate(SliceDerivative slice, int[] triangle, double[] x);

  /** Notes whatever, besides the resistivities, the conductances of a range depend on. */
  default void freeze(double[] x, int from, int to) {}

  /** Returns whether that has changed a conductance by more than a factor since. */
  default boolean drifted(double[] x, double factor, int from, int to) {
    return false;
  }
}
