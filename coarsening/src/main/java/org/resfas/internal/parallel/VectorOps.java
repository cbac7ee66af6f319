package org.resfas.internal.parallel;

import java.util.Arrays;

/** Threaded arithmetic on arrays of equal length. Only the last array is changed. */
public final class VectorOps {
  private VectorOps() {}

  /** Returns several vectors of zeros. Clearing fresh memory takes long enough to be shared. */
  public static double[][] allocate(Team team, int count, int length) {
    double[][] vectors = new double[count][];
    team.forEach(count, i -> vectors[i] = new double[length]);
    return vectors;
  }

  public static double dot(Team team, double[] x, double[] y) {
    return team.sum(x.length, (from, to) -> dot(x, y, from, to));
  }

  /** Four partial sums, since one would wait for each addition in turn. */
  public static double dot(double[] x, double[] y, int from, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }

  /** As {@link #dot(double[], double[], int, int)}, summed in double precision. */
  public static double dot(float[] x, float[] y, int from, int to) {
    double a = 0;
    double b = 0;
    int i = from;
    for (; i < to - 1; i += 2) {
      a += (double) x[i] * y[i];
      b += (double) x[i + 1] * y[i + 1];
    }
    return i < to ? a + b + (double) x[i] * y[i] : a + b;
  }

  /** Returns the 2-norm, also where the squares would overflow or underflow. */
  public static double norm(Team team, double[] x) {
    double squares = dot(team, x, x);
    if (!(squares < 1e-280 || squares == Double.POSITIVE_INFINITY)) {
      return Math.sqrt(squares);
    }
    double scale = scaleToOne(largest(team, x));
    double scaled =
        team.sum(
            x.length,
            (from, to) -> {
              double sum = 0;
              for (int i = from; i < to; i++) {
                sum += (scale * x[i]) * (scale * x[i]);
              }
              return sum;
            });
    return Math.sqrt(scaled) / scale;
  }

  /** Returns the power of two that brings a size near to 1. Scaling by it loses no digit. */
  public static double scaleToOne(double size) {
    return size == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(size));
  }

  /** Returns the largest size of an entry. NaN is passed over. */
  public static double largest(Team team, double[] x) {
    return team.max(x.length, (from, to) -> largest(x, from, to));
  }

  public static double largest(double[] x, int from, int to) {
    double max = 0;
    for (int i = from; i < to; i++) {
      double size = Math.abs(x[i]);
      max = size > max ? size : max;
    }
    return max;
  }

  /** Returns the {@link #largest} entry of x - y. */
  public static double distance(Team team, double[] x, double[] y) {
    return team.max(
        x.length,
        (from, to) -> {
          double max = 0;
          for (int i = from; i < to; i++) {
            double size = Math.abs(x[i] - y[i]);
            max = size > max ? size : max;
          }
          return max;
        });
  }

  public static boolean isZero(double[] x) {
    for (double value : x) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the 1-norm. */
  public static double sumOfSizes(Team team, double[] x) {
    return team.sum(
        x.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += Math.abs(x[i]);
          }
          return sum;
        });
  }

  public static void copy(Team team, double[] x, double[] y) {
    team.forRanges(x.length, (from, to) -> System.arraycopy(x, from, y, from, to - from));
  }

  public static void clear(Team team, double[] y) {
    team.forRanges(y.length, (from, to) -> Arrays.fill(y, from, to, 0));
  }

  /** Sets y to a x + y. */
  public static void add(Team team, double a, double[] x, double[] y) {
    combine(team, a, x, 1, y, y);
  }

  /** Sets z to a x + b y. */
  public static void combine(Team team, double a, double[] x, double b, double[] y, double[] z) {
    team.forRanges(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            z[i] = a * x[i] + b * y[i];
          }
        });
  }
}
