package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.api.FaceAveraging;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.relaxation.Drift;

/**
 * The edges that lead to a given pressure, in the order of the pattern's {@code boundary}. One
 * carries {@code conductance k (x - pressure)} out of its node, with a mean of the node's k and the
 * outer one. A drain carries nothing in.
 */
public final class BoundaryConditions {
  private final int[] start;
  private final int[] rows;
  private final double[] resistivities;
  private final double[] conductances;
  private final double[] pressures;
  private final double[] outerConductivities;
  private final boolean[] drains;

  /** By face, its mean k at the last revision. */
  private final double[] frozenConductivities;

  /** The weight of the outer k where fluid enters, and where it leaves. */
  private double inflowWeight;

  private double outflowWeight;

  BoundaryConditions(SlicedPattern pattern, double[] resistivities) {
    this.resistivities = resistivities;
    start = pattern.boundary().start();
    rows = pattern.boundary().items();
    conductances = new double[rows.length];
    pressures = new double[rows.length];
    outerConductivities = new double[rows.length];
    drains = new boolean[rows.length];
    frozenConductivities = new double[rows.length];
  }

  void useAveraging(FaceAveraging averaging) {
    outflowWeight = averaging == FaceAveraging.ARITHMETIC ? 0.5 : 0;
    inflowWeight = averaging == FaceAveraging.UPSTREAM ? 1 : outflowWeight;
  }

  /** Sets a face's conductance at k = 1, and its pressure. */
  public void set(int face, double conductance, double pressure) {
    conductances[face] = conductance;
    pressures[face] = pressure;
  }

  void setOuterSide(int face, double conductivity, boolean drain) {
    outerConductivities[face] = conductivity;
    drains[face] = drain;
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
    return conductances[face] * conductivity(face, drive);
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
      double k = conductivity(face, drive);
      double own = k > 0 ? (1 - outerWeight(drive)) / resistivities[row] / k : 0;
      double t = conductances[face] * k;
      slice.conductances[row] += t;
      slice.diagonal[row - slice.row] +=
          t * slice.linearization.bracket(own * drive * slice.slopes[row]);
    }
  }

  void freeze(double[] x, int from, int to) {
    for (int face = start[from / LANES]; face < start[to / LANES]; face++) {
      frozenConductivities[face] = conductivity(face, drive(face, x));
    }
  }

  /** Returns whether a face's k has changed by more than a factor, as it does if the flow turns. */
  boolean drifted(double[] x, double factor, int from, int to) {
    for (int face = start[from / LANES]; face < start[to / LANES]; face++) {
      if (Drift.exceeds(conductivity(face, drive(face, x)), frozenConductivities[face], factor)) {
        return true;
      }
    }
    return false;
  }

  private double conductivity(int face, double drive) {
    double weight = outerWeight(drive);
    if (drains[face] && drive < 0) {
      return 0;
    }
    // A law need not have a value at a pressure that does not count.
    return (1 - weight) / resistivities[rows[face]]
        + (weight > 0 ? weight * outerConductivities[face] : 0);
  }

  private double outerWeight(double drive) {
    return drive < 0 ? inflowWeight : outflowWeight;
  }
}
