package org.resfas.internal.dense;

import java.util.Arrays;
import org.netlib.util.intW;

/** The largest eigenvalues of a symmetric matrix, largest first, with orthonormal vectors. */
public record Eigenpairs(double[] values, double[][] vectors) {
  public static final Eigenpairs NONE = new Eigenpairs(new double[0], new double[0][]);

  /** Returns {@code count} pairs, from 1 up to the size of the matrix. */
  public static Eigenpairs largest(double[][] matrix, int count) {
    int n = matrix.length;
    double[] values = new double[n];
    double[] vectors = new double[n * count];
    intW found = new intW(0);
    intW info = new intW(0);
    DenseBackend.lapack()
        .dsyevr(
            "V",
            "I",
            "L",
            n,
            Dense.flatten(matrix),
            n,
            0,
            0,
            n - count + 1,
            n,
            0,
            found,
            values,
            vectors,
            n,
            new int[2 * n],
            new double[26 * n],
            26 * n,
            new int[10 * n],
            10 * n,
            info);
    if ((info.val != 0 || found.val < count) && count < n) {
      // A range that cuts through equal eigenvalues can defeat bisection and inverse iteration.
      Eigenpairs all = largest(matrix, n);
      return new Eigenpairs(Arrays.copyOf(all.values, count), Arrays.copyOf(all.vectors, count));
    } else if (info.val != 0) {
      throw new ArithmeticException("LAPACK's dsyevr failed with code " + info.val);
    }
    Eigenpairs pairs = new Eigenpairs(new double[found.val], new double[found.val][]);
    for (int k = 0; k < found.val; k++) {
      int ascending = found.val - 1 - k;
      pairs.values[k] = values[ascending];
      pairs.vectors[k] = Arrays.copyOfRange(vectors, ascending * n, (ascending + 1) * n);
    }
    return pairs;
  }

  /** Returns the pairs whose value exceeds a bound. */
  public Eigenpairs above(double bound) {
    int count = 0;
    while (count < values.length && values[count] > bound) {
      count++;
    }
    return new Eigenpairs(Arrays.copyOf(values, count), Arrays.copyOf(vectors, count));
  }
}
