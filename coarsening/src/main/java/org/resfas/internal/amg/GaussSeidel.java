package org.resfas.internal.amg;

import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Preconditioner;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * Symmetric l1 Gauss-Seidel (Baker, Falgout, Kolev and Yang, 2011): Gauss-Seidel within each
 * thread's rows, and Jacobi between threads. Couplings between threads are added to the diagonal,
 * which keeps the sweep convergent.
 */
public final class GaussSeidel implements Preconditioner {
  private static final int GRAIN = 1024;

  private final Team team;
  private final SparseMatrix matrix;
  private final double[] inverseDiagonal;

  public GaussSeidel(Team team, SparseMatrix matrix) {
    this.team = team;
    this.matrix = matrix;
    inverseDiagonal = new double[matrix.rowCount()];
  }

  @Override
  public void update() {
    team.forPieces(
        matrix.rowCount(),
        GRAIN,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double diagonal = 0;
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
              int j = matrix.columns()[k];
              double size = Math.abs(matrix.values()[k]);
              diagonal += j == i ? size : j < from || j >= to ? size / 2 : 0;
            }
            inverseDiagonal[i] = diagonal > Double.MIN_NORMAL ? 1 / diagonal : 0;
          }
        });
  }

  /** Overwrites z with a forward and a backward sweep on A z = r, from zero. */
  @Override
  public void apply(double[] r, double[] z) {
    team.forPieces(matrix.rowCount(), GRAIN, (from, to) -> sweep(r, z, from, to));
  }

  private void sweep(double[] r, double[] z, int from, int to) {
    int[] start = matrix.start();
    int[] columns = matrix.columns();
    double[] values = matrix.values();
    for (int i = from; i < to; i++) {
      double sum = r[i];
      for (int k = start[i]; k < start[i + 1] && columns[k] < i; k++) {
        sum -= columns[k] >= from ? values[k] * z[columns[k]] : 0;
      }
      z[i] = sum * inverseDiagonal[i];
    }
    for (int i = to - 1; i >= from; i--) {
      double sum = 0;
      for (int k = start[i + 1] - 1; k >= start[i] && columns[k] > i; k--) {
        sum += columns[k] < to ? values[k] * z[columns[k]] : 0;
      }
      z[i] -= sum * inverseDiagonal[i];
    }
  }
}
