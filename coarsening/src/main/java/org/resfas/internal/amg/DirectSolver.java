package org.resfas.internal.amg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.sparse.Matrix;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * Dense LU for a matrix with a dominant diagonal, a symmetric pattern and few coupled rows. It
 * differs from LAPACK's in what it does with a pivot that is lost in rounding: that unknown is set
 * to zero, so a singular system gets one of its solutions.
 */
final class DirectSolver implements Preconditioner {
  private static final double LOST_PIVOT = 1e-15;

  private final Matrix matrix;
  private final int[] coupled;
  private final int[] placeOf;
  private final double[][] factors;
  private final double[] inversePivots;
  private final double[] work;

  DirectSolver(Matrix matrix) {
    this.matrix = matrix;
    coupled = coupledRows(matrix.compressed(Team.serial()));
    placeOf = new int[matrix.rowCount()];
    for (int i = 0; i < coupled.length; i++) {
      placeOf[coupled[i]] = i;
    }
    factors = new double[coupled.length][coupled.length];
    inversePivots = new double[matrix.rowCount()];
    work = new double[coupled.length];
  }

  /** Returns the rows that have entries off the diagonal. */
  static int[] coupledRows(SparseMatrix matrix) {
    int[] start = matrix.start();
    return IntStream.range(0, matrix.rowCount()).filter(i -> start[i + 1] - start[i] > 1).toArray();
  }

  @Override
  public void update() {
    SparseMatrix entries = matrix.compressed(Team.serial());
    Arrays.setAll(inversePivots, i -> invert(matrix.diagonal(i), 0));
    for (int i = 0; i < coupled.length; i++) {
      double[] row = factors[i];
      Arrays.fill(row, 0);
      for (int k = entries.start()[coupled[i]]; k < entries.start()[coupled[i] + 1]; k++) {
        row[placeOf[entries.columns()[k]]] = entries.values()[k];
      }
      double diagonal = Math.abs(row[i]);
      for (int k = 0; k < i; k++) {
        double factor = row[k] * inversePivots[coupled[k]];
        row[k] = factor;
        if (factor != 0) {
          double[] above = factors[k];
          for (int j = k + 1; j < row.length; j++) {
            row[j] -= factor * above[j];
          }
        }
      }
      inversePivots[coupled[i]] = invert(row[i], LOST_PIVOT * diagonal);
    }
  }

  @Override
  public void apply(double[] r, double[] z) {
    for (int i = 0; i < inversePivots.length; i++) {
      z[i] = r[i] * inversePivots[i];
    }
    int n = coupled.length;
    for (int i = 0; i < n; i++) {
      work[i] = r[coupled[i]] - Vectors.dot(factors[i], work, 0, i);
    }
    for (int i = n - 1; i >= 0; i--) {
      work[i] = (work[i] - Vectors.dot(factors[i], work, i + 1, n)) * inversePivots[coupled[i]];
      z[coupled[i]] = work[i];
    }
  }

  private static double invert(double pivot, double rounding) {
    return Math.abs(pivot) > rounding + Double.MIN_NORMAL ? 1 / pivot : 0;
  }
}
