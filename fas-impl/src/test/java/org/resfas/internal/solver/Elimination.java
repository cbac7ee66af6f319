package org.resfas.internal.solver;

import java.util.Arrays;

/** Gaussian elimination with partial pivoting, which skips the zeros at the end of each row. */
final class Elimination {
  private final double[][] rows;

  /** Columns from here on are taken to be full; before it, each row ends at its own column. */
  private final int border;

  private final int[] ends;

  Elimination(int size, int border) {
    this.border = border;
    rows = new double[size][size];
    ends = new int[size];
  }

  void clear() {
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 0));
    Arrays.fill(ends, 0);
  }

  void clearRow(int row) {
    Arrays.fill(rows[row], 0);
  }

  void add(int row, int column, double value) {
    rows[row][column] += value;
    ends[row] = column < border ? Math.max(ends[row], column + 1) : ends[row];
  }

  /** Destroys the matrix. An unknown that has no pivot gets 0. */
  double[] solve(double[] given) {
    int n = rows.length;
    double[] b = given.clone();
    for (int k = 0; k < n; k++) {
      int pivot = k;
      for (int i = k + 1; i < n; i++) {
        // Strong diagonals stay, which keeps the band narrow.
        pivot = Math.abs(rows[i][k]) > 100 * Math.abs(rows[pivot][k]) ? i : pivot;
      }
      swap(b, k, pivot);
      for (int i = k + 1; i < n; i++) {
        if (rows[i][k] != 0) {
          double factor = rows[i][k] / rows[k][k];
          subtract(factor, rows[k], rows[i], k + 1, ends[k]);
          subtract(factor, rows[k], rows[i], Math.max(k + 1, border), n);
          ends[i] = Math.max(ends[i], ends[k]);
          b[i] -= factor * b[k];
        }
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      for (int j = k + 1; j < n; j++) {
        b[k] -= rows[k][j] * b[j];
      }
      b[k] = rows[k][k] == 0 ? 0 : b[k] / rows[k][k];
    }
    return b;
  }

  private static void subtract(double factor, double[] source, double[] target, int from, int to) {
    for (int j = from; j < to; j++) {
      target[j] -= factor * source[j];
    }
  }

  private void swap(double[] b, int i, int j) {
    double[] row = rows[i];
    rows[i] = rows[j];
    rows[j] = row;
    int end = ends[i];
    ends[i] = ends[j];
    ends[j] = end;
    double value = b[i];
    b[i] = b[j];
    b[j] = value;
  }
}
