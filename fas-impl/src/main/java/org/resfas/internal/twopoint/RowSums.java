package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.sparse.IndexGroups;

/**
 * Sums of the {@link EdgeCoefficients} over the edges of one row, at the cost of that row alone.
 * They serve wells, nonlinear Gauss-Seidel and the stopping rule. Each x is that of the last
 * residual.
 */
public final class RowSums {
  /** One edge's part of a sum. The drive counts out of the row, towards the pressure beyond. */
  @FunctionalInterface
  private interface Term {
    double of(double conductance, double drive, double beyond);
  }

  private final SlicedPattern pattern;
  private final int[] columns;
  private final EdgeCoefficients coefficients;
  private final BoundaryConditions boundary;

  RowSums(SlicedPattern pattern, EdgeCoefficients coefficients) {
    this.pattern = pattern;
    this.coefficients = coefficients;
    columns = pattern.columns();
    boundary = coefficients.boundary();
  }

  /** Returns the sum of the conductances of a row's edges. */
  public double conductance(int row, double[] x) {
    return coefficients.flux().isLinear()
        ? baseConductance(row) + boundaryConductance(row, x)
        : sum(row, x, (conductance, drive, beyond) -> conductance);
  }

  /** Returns what {@link #conductance} would be if all its neighbours had the row's k. */
  public double uniformConductance(int row) {
    double outer = 0;
    IndexGroups faces = pattern.boundary();
    for (int face = faces.start()[row / LANES]; face < faces.start()[row / LANES + 1]; face++) {
      outer += faces.items()[face] == row ? boundary.baseConductance(face) : 0;
    }
    return baseConductance(row) * coefficients.flux().ownConductivity(row)
        + outer / coefficients.resistivities()[row];
  }

  /** Returns the net flux out of a row. */
  public double outflow(int row, double[] x) {
    return sum(row, x, (conductance, drive, beyond) -> conductance * drive);
  }

  /** Returns the sum of the fluxes that leave a row. */
  public double grossOutflow(int row, double[] x) {
    return sum(row, x, (conductance, drive, beyond) -> drive > 0 ? conductance * drive : 0);
  }

  /** Returns the sum of the sizes of the drives on a row's open edges. */
  public double drives(int row, double[] x) {
    return sum(row, x, (conductance, drive, beyond) -> conductance > 0 ? Math.abs(drive) : 0);
  }

  /** Returns the sum of the conductances of a row's edges to the boundary. */
  public double boundaryConductance(int row, double[] x) {
    return sumBoundary(row, x, (conductance, drive, beyond) -> conductance);
  }

  /** Returns the net flux from a row to the boundary. */
  public double boundaryOutflow(int row, double[] x) {
    return sumBoundary(row, x, (conductance, drive, beyond) -> conductance * drive);
  }

  /** Returns the size of the numbers whose differences make up a row's outflow. */
  public double fluxMagnitude(int row, double[] x) {
    return sum(
        row,
        x,
        (conductance, drive, beyond) ->
            conductance
                * (Math.abs(x[row]) + Math.abs(beyond) + Math.abs(x[row] - beyond - drive)));
  }

  /** Returns the sum of the conductances to other rows, at k = 1. */
  private double baseConductance(int row) {
    return baseConductance(pattern.lower(), row) + baseConductance(pattern.upper(), row);
  }

  private double baseConductance(int[] triangle, int row) {
    double[] conductances = coefficients.weights().conductances();
    double sum = 0;
    for (int slot = triangle[row / LANES]; slot < triangle[row / LANES + 1]; slot++) {
      sum += conductances[pattern.lowerEntry(LANES * slot + row % LANES)];
    }
    return sum;
  }

  private double sum(int row, double[] x, Term term) {
    return sum(pattern.lower(), row, x, term)
        + sum(pattern.upper(), row, x, term)
        + sumBoundary(row, x, term);
  }

  /** An edge in the upper triangle is evaluated from its other end, where it is stored. */
  private double sum(int[] triangle, int row, double[] x, Term term) {
    double sum = 0;
    for (int slot = triangle[row / LANES]; slot < triangle[row / LANES + 1]; slot++) {
      int e = LANES * slot + row % LANES;
      if (columns[e] != 0) {
        int entry = pattern.lowerEntry(e);
        int later = entry == e ? row : columns[e];
        double drive = coefficients.drive(entry, later, x);
        double conductance = coefficients.conductance(entry, later, drive);
        sum += term.of(conductance, entry == e ? drive : -drive, x[columns[e]]);
      }
    }
    return sum;
  }

  private double sumBoundary(int row, double[] x, Term term) {
    double sum = 0;
    IndexGroups faces = pattern.boundary();
    for (int face = faces.start()[row / LANES]; face < faces.start()[row / LANES + 1]; face++) {
      if (faces.items()[face] == row) {
        double drive = boundary.drive(face, x);
        sum += term.of(boundary.conductance(face, drive), drive, boundary.pressure(face));
      }
    }
    return sum;
  }
}
