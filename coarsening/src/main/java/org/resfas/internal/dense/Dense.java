package org.resfas.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SVD;
import org.resfas.internal.parallel.VectorOps;

/** Short vectors, and sets of them. */
public final class Dense {
  /** What remains of a vector below this share of its length is taken for rounding. */
  private static final double DEPENDENT = 1e-8;

  private Dense() {}

  /** Returns n rows of zeros. Faster than {@code new double[n][n]}, which calls into the VM. */
  public static double[][] square(int n) {
    double[][] rows = new double[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = new double[n];
    }
    return rows;
  }

  public static double dot(double[] x, double[] y) {
    return VectorOps.dot(x, y, 0, x.length);
  }

  /** Sets y to a x + y. */
  public static void add(double a, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += a * x[i];
    }
  }

  /** Sets x to a x. */
  public static void scale(double a, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= a;
    }
  }

  /** Makes a vector orthonormal to an orthonormal basis; false if it lies in its span. */
  public static boolean orthonormalize(List<double[]> basis, double[] vector) {
    double before = Math.sqrt(dot(vector, vector));
    for (int pass = 0; pass < 2; pass++) {
      for (double[] other : basis) {
        add(-dot(other, vector), other, vector);
      }
    }
    double after = Math.sqrt(dot(vector, vector));
    scale(1 / after, vector);
    return after > DEPENDENT * before;
  }

  /** Returns up to {@code count} leading singular vectors that are not negligible beside a size. */
  public static List<double[]> principalVectors(List<double[]> vectors, int count, double size) {
    int length = vectors.get(0).length;
    DenseBackend.lapack();
    SVD svd;
    try {
      double[] columns = flatten(vectors.toArray(double[][]::new));
      svd = SVD.factorize(new DenseMatrix(length, vectors.size(), columns, false));
    } catch (NotConvergedException e) {
      throw new IllegalStateException("a singular value decomposition did not converge", e);
    }
    List<double[]> leading = new ArrayList<>();
    for (int k = 0; k < Math.min(count, svd.getS().length); k++) {
      if (svd.getS()[k] > DEPENDENT * size) {
        leading.add(Arrays.copyOfRange(svd.getU().getData(), k * length, (k + 1) * length));
      }
    }
    return leading;
  }

  /** Returns vectors of equal length, end to end. */
  public static double[] flatten(double[][] vectors) {
    int length = vectors.length == 0 ? 0 : vectors[0].length;
    double[] flat = new double[vectors.length * length];
    for (int k = 0; k < vectors.length; k++) {
      System.arraycopy(vectors[k], 0, flat, k * length, length);
    }
    return flat;
  }
}
