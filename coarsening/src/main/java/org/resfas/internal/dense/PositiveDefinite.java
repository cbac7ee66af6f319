package org.resfas.internal.dense;

import org.netlib.util.intW;

/**
 * Inverts symmetric positive definite matrices. Local matrices are small and half empty, so LDL'
 * that skips zeros is faster than a call to LAPACK, which takes the large ones.
 */
public final class PositiveDefinite {
  private static final int LAPACK_SIZE = 200;

  /** A pivot below this share of its diagonal entry is rounding, and is raised to it. */
  private static final double SMALLEST_PIVOT = 1e-14;

  private PositiveDefinite() {}

  /** Overwrites a matrix, of which only the upper triangle is read, with its whole inverse. */
  public static void invert(double[][] a) {
    if (a.length < LAPACK_SIZE || !invertWithLapack(a)) {
      int[] places = new int[a.length];
      double[] entries = new double[a.length];
      factor(a, places, entries);
      invertFactors(a, places, entries);
    }
  }

  /** Leaves 1/D on the diagonal, and L' above it. */
  private static void factor(double[][] a, int[] places, double[] floors) {
    int n = a.length;
    for (int k = 0; k < n; k++) {
      floors[k] = SMALLEST_PIVOT * Math.abs(a[k][k]) + Double.MIN_NORMAL;
    }
    for (int k = 0; k < n; k++) {
      double[] row = a[k];
      double inverse = 1 / Math.max(Math.abs(row[k]), floors[k]);
      int count = nonzerosAfter(k, row, places);
      for (int p = 0; p < count; p++) {
        double factor = row[places[p]] * inverse;
        double[] target = a[places[p]];
        for (int q = p; q < count; q++) {
          target[places[q]] -= factor * row[places[q]];
        }
        row[places[p]] = factor;
      }
      row[k] = inverse;
    }
  }

  /** Takahashi's recurrence: each row of the inverse is a combination of the later ones. */
  private static void invertFactors(double[][] a, int[] places, double[] factors) {
    int n = a.length;
    for (int k = n - 1; k >= 0; k--) {
      double[] row = a[k];
      int count = nonzerosAfter(k, row, places);
      for (int p = 0; p < count; p++) {
        factors[p] = row[places[p]];
        row[places[p]] = 0;
      }
      int p = 0;
      for (; p + 3 < count; p += 4) {
        subtractFour(a, places, factors, p, k);
      }
      for (; p < count; p++) {
        double[] later = a[places[p]];
        double factor = factors[p];
        for (int j = k + 1; j < n; j++) {
          row[j] -= factor * later[j];
        }
      }
      for (p = 0; p < count; p++) {
        row[k] -= factors[p] * row[places[p]];
      }
      for (int j = k + 1; j < n; j++) {
        a[j][k] = row[j];
      }
    }
  }

  private static void subtractFour(double[][] a, int[] places, double[] factors, int p, int k) {
    double[] row = a[k];
    double[] w = a[places[p]];
    double[] x = a[places[p + 1]];
    double[] y = a[places[p + 2]];
    double[] z = a[places[p + 3]];
    double fw = factors[p];
    double fx = factors[p + 1];
    double fy = factors[p + 2];
    double fz = factors[p + 3];
    for (int j = k + 1; j < row.length; j++) {
      row[j] -= (fw * w[j] + fx * x[j]) + (fy * y[j] + fz * z[j]);
    }
  }

  private static int nonzerosAfter(int k, double[] row, int[] places) {
    int count = 0;
    for (int j = k + 1; j < row.length; j++) {
      places[count] = j;
      count += row[j] != 0 ? 1 : 0;
    }
    return count;
  }

  /** Returns false, and changes nothing, if rounding has made the matrix indefinite. */
  private static boolean invertWithLapack(double[][] a) {
    int n = a.length;
    double[] flat = Dense.flatten(a);
    intW info = new intW(0);
    DenseBackend.lapack().dpotrf("L", n, flat, n, info);
    if (info.val != 0) {
      return false;
    }
    DenseBackend.lapack().dpotri("L", n, flat, n, info);
    for (int i = 0; i < n; i++) {
      for (int j = i; j < n; j++) {
        a[i][j] = flat[i * n + j];
        a[j][i] = a[i][j];
      }
    }
    return true;
  }
}
