package org.resfas.internal.linear;

import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * Sums with about 79 bits, from Knuth's error-free addition, compensated as in Ogita, Rump and
 * Oishi (2005). In double precision a row's residual is off by a rounding of its largest term,
 * which can outweigh all that leaks through tight rock.
 */
final class ExtendedPrecision {
  /** Keeps 26 bits of a number, so that the product of two is exact. */
  private static final long HEAD = -1L << 27;

  private ExtendedPrecision() {}

  /** Overwrites r with b - A x. It may be the same array as b. */
  static void residual(Team team, SparseMatrix a, double[] b, double[] x, double[] r) {
    team.forRanges(
        r.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            r[i] = residual(a, i, b[i], x);
          }
        });
  }

  /** Adds the remainders to x, and leaves in them what rounding withholds from it. */
  static void carry(Team team, double[] remainders, double[] x) {
    team.forRanges(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double sum = x[i] + remainders[i];
            remainders[i] = errorOfSum(x[i], remainders[i], sum);
            x[i] = sum;
          }
        });
  }

  private static double residual(SparseMatrix a, int row, double b, double[] x) {
    double sum = b;
    double tail = 0;
    for (int k = a.start()[row]; k < a.start()[row + 1]; k++) {
      double entry = -a.values()[k];
      double value = x[a.columns()[k]];
      double product = head(entry) * head(value);
      double next = sum + product;
      tail +=
          errorOfSum(sum, product, next)
              + (head(entry) * (value - head(value)) + (entry - head(entry)) * value);
      sum = next;
    }
    return sum + tail;
  }

  private static double errorOfSum(double a, double b, double sum) {
    double added = sum - a;
    return (a - (sum - added)) + (b - added);
  }

  private static double head(double value) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(value) & HEAD);
  }
}
