package org.resfas.internal.amg;

import java.util.Arrays;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * Dense LU for a small matrix with a dominant diagonal. It differs from LAPACK's in what it does
 * with a pivot that is lost in rounding: that unknown is set to zero, so a singular system gets one
 * of its solutions.
 */
final class DirectSolver implements Preconditioner {
  private static final double LOST_PIVOT = 1e-15;

  private final SparseMatrix matrix;
  private final double[][] rows;
  private final double[] inversePivots;

  DirectSolver(SparseMatrix matrix) {
    this.matrix = matrix;
    rows = new double[matrix.rowCount()][matrix.rowCount()];
    inversePivots = new double[rows.length];
  }

  @Override
  public void update() {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      Arrays.fill(row, 0);
      for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
        row[matrix.columns()[k]] = matrix.values()[k];
      }
      double diagonal = Math.abs(row[i]);
      for (int k = 0; k < i; k++) {
        double factor = row[k] * inversePivots[k];
        row[k] = factor;
        if (factor != 0) {
          double[] above = rows[k];
          for (int j = k + 1; j < row.length; j++) {
            row[j] -= factor * above[j];
          }
        }
      }
      inversePivots[i] =
          Math.abs(row[i]) > LOST_PIVOT * diagonal + Double.MIN_NORMAL ? 1 / row[i] : 0;
    }
  }

  @Override
  public void apply(double[] r, double[] z) {
    int n = rows.length;
    for (int i = 0; i < n; i++) {
      z[i] = r[i] - Vectors.dot(rows[i], z, 0, i);
    }
    for (int i = n - 1; i >= 0; i--) {
      z[i] = (z[i] - Vectors.dot(rows[i], z, i + 1, n)) * inversePivots[i];
    }
  }
}
