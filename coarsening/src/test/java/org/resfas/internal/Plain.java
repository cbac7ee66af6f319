package org.resfas.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.RawStore;
import org.resfas.internal.sparse.SparseMatrix;

/** Dense linear algebra as a textbook has it, to check the kernels against. */
public final class Plain {
  private Plain() {}

  public static double[][] dense(SparseMatrix a) {
    double[][] rows = new double[a.rowCount()][a.columnCount()];
    for (int i = 0; i < rows.length; i++) {
      for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
        rows[i][a.columns()[k]] += a.values()[k];
      }
    }
    return rows;
  }

  /** Writes out a linear map. */
  public static double[][] matrixOf(int columns, UnaryOperator<double[]> map) {
    return transposed(Arrays.stream(identity(columns)).map(map).toArray(double[][]::new));
  }

  public static double[][] identity(int n) {
    double[][] rows = new double[n][n];
    for (int i = 0; i < n; i++) {
      rows[i][i] = 1;
    }
    return rows;
  }

  public static double[][] transposed(double[][] a) {
    double[][] turned = new double[a[0].length][];
    Arrays.setAll(turned, j -> Arrays.stream(a).mapToDouble(row -> row[j]).toArray());
    return turned;
  }

  public static double[][] times(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        for (int j = 0; a[i][k] != 0 && j < b[k].length; j++) {
          product[i][j] += a[i][k] * b[k][j];
        }
      }
    }
    return product;
  }

  public static double[] times(double[][] a, double[] x) {
    return Arrays.stream(a).mapToDouble(row -> dot(row, x)).toArray();
  }

  public static double[] times(SparseMatrix a, double[] x) {
    double[] y = new double[a.rowCount()];
    for (int i = 0; i < y.length; i++) {
      for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
        y[i] += a.values()[k] * x[a.columns()[k]];
      }
    }
    return y;
  }

  public static double[] minus(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] - y[i]).toArray();
  }

  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  public static double[] random(long seed, int size) {
    return new SplittableRandom(seed).doubles(size, -1, 1).toArray();
  }

  public static double[] solve(double[][] a, double[] b) {
    return solve(a, transposed(new double[][] {b})).toRawCopy1D();
  }

  private static RawStore solve(double[][] a, double[][] b) {
    LU<Double> factors = LU.R064.make(RawStore.wrap(a));
    factors.decompose(RawStore.wrap(a));
    return RawStore.FACTORY.copy(factors.getSolution(RawStore.wrap(b)));
  }

  public static double[][] inverse(double[][] a) {
    return solve(a, identity(a.length)).toRawCopy2D();
  }

  /** Returns the eigenvalues of a symmetric matrix, smallest first. */
  public static double[] eigenvalues(double[][] a) {
    Eigenvalue<Double> decomposition = Eigenvalue.R064.make(a.length, true);
    decomposition.decompose(RawStore.wrap(a));
    double[] values = new double[a.length];
    decomposition.getEigenvalues(values, Optional.empty());
    Arrays.sort(values);
    return values;
  }

  /** Compares in the 2-norm, relative to what is expected. */
  public static void assertClose(double[] expected, double[] actual, double tolerance) {
    assertEquals(expected.length, actual.length);
    assertEquals(0, norm(minus(expected, actual)), tolerance * norm(expected));
  }

  /** Compares entry by entry. */
  public static void assertClose(double[][] expected, double[][] actual, double tolerance) {
    assertEquals(expected.length, actual.length);
    for (int i = 0; i < expected.length; i++) {
      assertArrayEquals(expected[i], actual[i], tolerance, "row " + i);
    }
  }
}
