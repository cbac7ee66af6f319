package org.resfas.internal.linear;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;
import org.resfas.internal.stopping.Interval;

/**
 * Factors on rows and columns that bring a matrix near to a symmetric one with zero row sums.
 *
 * <p>The factors d of a {@link Symmetrization} go on the rows. Where the columns add up to zero and
 * the rows do not, as in the Jacobian of a conservation law, 1 / d goes on the columns instead.
 *
 * @param rows with the columns, these also make the diagonal positive
 * @param conserves whether it is the columns that add up to zero
 */
record Scaling(double[] rows, double[] columns, boolean conserves) {

  /** The Gauss-Seidel sweeps of {@link #relaxed}. */
  private static final int SWEEPS = 20;

  static Scaling of(Team team, HostMatrix matrix, double[] factors) {
    boolean conserves =
        deficit(team, matrix, matrix.columnSums()) < deficit(team, matrix, matrix.rowSums()) / 10;
    double[][] sides = VectorOps.allocate(team, 2, factors.length);
    team.forRanges(
        factors.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            sides[0][i] = conserves ? matrix.sign(i) : matrix.sign(i) * factors[i];
            sides[1][i] = conserves ? 1 / factors[i] : 1;
          }
        });
    Scaling scaling = new Scaling(sides[0], sides[1], conserves);
    VectorOps.combine(team, scaling.unit(team, matrix), sides[0], 0, sides[0], sides[0]);
    return scaling;
  }

  /** Returns the scaling of the transposed matrix. */
  Scaling transposed() {
    return new Scaling(columns, rows, !conserves);
  }

  /**
   * Returns a scaling whose rows add up to nearly zero, whatever was done to the columns: sweeps on
   * A v = 0 leave a smooth v, and that goes on both sides.
   */
  Scaling relaxed(HostMatrix matrix) {
    double[] v = new double[rows.length];
    Arrays.setAll(
        v,
        i -> matrix.diagonal()[i] == 0 ? columns[i] : columns[i] / Math.sqrt(diagonal(matrix, i)));
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int k = 0; k < v.length; k++) {
        int i = sweep % 2 == 0 ? k : v.length - 1 - k;
        double next = v[i] - matrix.entries().dot(i, v) / matrix.diagonal()[i];
        v[i] = Double.isFinite(next) ? Math.max(next / v[i], 0.5) * v[i] : v[i];
      }
    }
    double[] left = new double[v.length];
    Arrays.setAll(left, i -> rows[i] * v[i] / columns[i]);
    return new Scaling(left, v, false);
  }

  /** Returns a half's scaled coupling. */
  double coupling(HostMatrix matrix, int half) {
    return -rows[matrix.ends()[half]] * matrix.value(half) * columns[matrix.ends()[half ^ 1]];
  }

  /** Returns a row's scaled diagonal entry. */
  double diagonal(HostMatrix matrix, int row) {
    return rows[row] * matrix.diagonal()[row] * columns[row];
  }

  /** Returns the scaled sum of a row, or of a column if it is those that add up to zero. */
  double sum(HostMatrix matrix, int i) {
    return Math.abs(rows[i] * columns[i]) * (conserves ? matrix.columnSums() : matrix.rowSums())[i];
  }

  /** Returns the scaled matrix. */
  SparseMatrix applyTo(Team team, SparseMatrix matrix) {
    SparseMatrix scaled = SparseMatrix.zeros(matrix.pattern());
    team.forRanges(
        rows.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
              scaled.values()[k] = rows[i] * matrix.values()[k] * columns[matrix.columns()[k]];
            }
          }
        });
    return scaled;
  }

  /** Returns C M R, for a preconditioner M of the scaled matrix. Its arrays may be the same. */
  Preconditioner around(Preconditioner ofScaled) {
    double[] scaled = new double[rows.length];
    return (r, z) -> {
      Arrays.setAll(scaled, i -> rows[i] * r[i]);
      ofScaled.apply(scaled, z);
      Arrays.setAll(z, i -> columns[i] * z[i]);
    };
  }

  /** Returns how far sums lie below zero, each against its diagonal. */
  private static double deficit(Team team, HostMatrix matrix, double[] sums) {
    return team.sum(
        sums.length,
        (from, to) -> {
          double deficit = 0;
          for (int i = from; i < to; i++) {
            // The sign of a sum is mostly that of its rounding, so no branch asks for it.
            if (matrix.diagonal()[i] != 0) {
              deficit += (Math.abs(sums[i]) - sums[i]) / Math.abs(2 * matrix.diagonal()[i]);
            }
          }
          return deficit;
        });
  }

  /**
   * Returns the power of two that centres the diagonal's range on 1, so that no product overflows.
   */
  private double unit(Team team, HostMatrix matrix) {
    double[] diagonal = new double[rows.length];
    team.forRanges(
        rows.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            diagonal[i] = matrix.diagonal()[i] == 0 ? Double.NaN : diagonal(matrix, i);
          }
        });
    Interval range = Interval.of(team, diagonal, matrix.decoupled());
    return range.isEmpty()
        ? 1
        : VectorOps.scaleToOne(Math.sqrt(range.low()) * Math.sqrt(range.high()));
  }
}
