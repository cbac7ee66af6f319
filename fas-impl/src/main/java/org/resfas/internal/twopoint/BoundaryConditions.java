package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.layout.SlicedPattern;

/**
 * The edges that lead to a given pressure, in the order of the pattern's {@code boundary}. One
 * carries {@code conductance k (x - pressure)} out of its node.
 */
public final class BoundaryConditions {
  private final int[] start;
  private final int[] rows;
  private final double[] resistivities;
  private final double[] conductances;
  private final double[] pressures;

  /** The k of what flows in; NaN where it is the node's own. */
  private final double[] inflowConductivities;

  BoundaryConditions(SlicedPattern pattern, double[] resistivities) {
    this.resistivities = resistivities;
    start = pattern.boundary().start();
    rows = pattern.boundary().items();
    conductances = new double[rows.length];
    pressures = new double[rows.length];
    inflowConductivities = new double[rows.length];
  }

  /** The last value is the k of what flows in, or NaN for the node's own. */
  public void set(int face, double conductance, double pressure, double inflowConductivity) {
    conductances[face] = conductance;
    pressures[face] = pressure;
    inflowConductivities[face] = inflowConductivity;
  }

  double pressure(int face) {
    return pressures[face];
  }

  public double drive(int face, double[] x) {
    return x[rows[face]] - pressures[face];
  }

  /** Returns a face's conductance at k = 1. */
  double baseConductance(int face) {
    return conductances[face];
  }

  /** Returns the flux through a face per unit of its drive. */
  public double conductance(int face, double drive) {
    return takesOuterK(face, drive)
        ? conductances[face] * inflowConductivities[face]
        : conductances[face] / resistivities[rows[face]];
  }

  void subtractFluxes(double[] x, double[] r, int from, int to) {
    for (int face = start[from / LANES]; face < start[to / LANES]; face++) {
      double drive = drive(face, x);
      r[rows[face]] -= conductance(face, drive) * drive;
    }
  }

  void differentiate(SliceDerivative slice, double[] x) {
    for (int face = start[slice.row / LANES]; face < start[slice.row / LANES + 1]; face++) {
      int row = rows[face];
      double drive = drive(face, x);
      double t = conductance(face, drive);
      double term = takesOuterK(face, drive) ? 0 : drive * slice.slopes[row];
      slice.conductances[row] += t;
      slice.diagonal[row - slice.row] += t * slice.linearization.bracket(term);
    }
  }

  private boolean takesOuterK(int face, double drive) {
    return !Double.isNaN(inflowConductivities[face]) && drive < 0;
  }
}
