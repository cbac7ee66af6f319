package org.resfas.internal.linear;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.stopping.Compartments;

/**
 * A host's matrix A or its transpose, with what solves need to know of it. With the factors R and C
 * of the scaling, R A C is near the Laplacian either way.
 */
final class LinearSystem {
  /** A row's sum is rounding below this share of its size. */
  private static final double ROUNDING = 1e-13;

  final Team team;
  final Laplacian laplacian;
  final boolean isTransposed;
  final HostMatrix matrix;
  final Scaling scaling;
  final ClosedRegions closed;

  // A host with a Krylov method of its own never needs these, so they are made on demand.
  private @Nullable Compartments compartments;
  private double @Nullable [] falseLeaks;

  LinearSystem(Team team, Laplacian laplacian, boolean isTransposed) {
    this.team = team;
    this.laplacian = laplacian;
    this.isTransposed = isTransposed;
    matrix = isTransposed ? laplacian.matrix().transposed(team) : laplacian.matrix();
    scaling = isTransposed ? laplacian.scaling().transposed() : laplacian.scaling();
    closed = new ClosedRegions(laplacian, scaling);
  }

  /** Returns the largest change of x that the balance of any compartment asks for. */
  double largestShift(double[] r) {
    double[] imbalances = new double[r.length];
    Arrays.setAll(imbalances, i -> scaling.rows()[i] * r[i]);
    double[] shifts = compartments().shifts(imbalances);
    Arrays.setAll(shifts, i -> scaling.columns()[i] * shifts[i]);
    return VectorOps.largest(team, shifts);
  }

  /** Entries of either sign hold a level, so all count by their size. */
  private Compartments compartments() {
    if (compartments == null) {
      double[] strengths = new double[matrix.edgeCount()];
      team.forRanges(
          strengths.length,
          (from, to) -> {
            for (int edge = from; edge < to; edge++) {
              if (laplacian.matrix().joins(edge)) {
                strengths[edge] =
                    Math.abs(scaling.coupling(matrix, 2 * edge)) / 2
                        + Math.abs(scaling.coupling(matrix, 2 * edge + 1)) / 2;
              }
            }
          });
      compartments = new Compartments(matrix.ends().clone(), strengths, laplacian.leaks());
    }
    return compartments;
  }

  /**
   * Returns, by row, what the rounding of the host's assembly has left on the diagonal: the exact
   * sum of a row or column that is meant to add up to zero. It acts as a small false leak.
   */
  double[] falseLeaks() {
    if (falseLeaks == null) {
      HostMatrix given = laplacian.matrix();
      Scaling factors = laplacian.scaling();
      HostMatrix summed = factors.conserves() ? given.transposed(team) : given;
      double[] weights = factors.conserves() ? factors.rows() : factors.columns();
      double[] sums = new double[weights.length];
      ExtendedPrecision.residual(team, summed.entries(), sums, weights, sums);
      Arrays.setAll(
          sums,
          i -> {
            double sum = -sums[i] / weights[i];
            return Math.abs(sum) <= ROUNDING * summed.sizes()[i] && laplacian.leaks()[i] == 0
                ? sum
                : 0;
          });
      falseLeaks = sums;
    }
    return falseLeaks;
  }
}
