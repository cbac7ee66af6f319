package org.resfas.internal.runner.minimize;

import static org.resfas.internal.runner.minimize.Algebra.vector;

import java.util.stream.IntStream;

/** The least and the greatest value of each unknown, which may be infinite. */
public record Bounds(double[] lower, double[] upper) {
  /** Returns the same range for all unknowns. */
  public static Bounds of(int size, double lower, double upper) {
    return new Bounds(vector(size, i -> lower), vector(size, i -> upper));
  }

  /** Returns the part in which no unknown is further than a radius from x. */
  public Bounds near(double[] x, double radius) {
    return new Bounds(
        vector(x.length, i -> Math.max(lower[i], x[i] - radius)),
        vector(x.length, i -> Math.min(upper[i], x[i] + radius)));
  }

  /** Returns the projection of x + step d. */
  double[] move(double[] x, double step, double[] d) {
    return vector(
        x.length,
        i ->
            d[i] != 0 && step >= reach(x, d, i)
                ? ahead(d, i)
                : Math.max(lower[i], Math.min(upper[i], x[i] + step * d[i])));
  }

  /** Returns the step along d at which an unknown meets its bound. */
  double reach(double[] x, double[] d, int i) {
    return d[i] == 0 ? Double.POSITIVE_INFINITY : (ahead(d, i) - x[i]) / d[i];
  }

  /** Returns the step at which the first one does. */
  double reach(double[] x, double[] d) {
    return IntStream.range(0, x.length).mapToDouble(i -> reach(x, d, i)).min().orElseThrow();
  }

  /** Returns d without the entries that lead out of the bounds at x. */
  double[] inward(double[] x, double[] d) {
    return vector(x.length, i -> reach(x, d, i) > 0 ? d[i] : 0);
  }

  /** Returns v without the entries of unknowns that are at a bound. */
  double[] free(double[] x, double[] v) {
    return vector(x.length, i -> lower[i] < x[i] && x[i] < upper[i] ? v[i] : 0);
  }

  private double ahead(double[] d, int i) {
    return d[i] > 0 ? upper[i] : lower[i];
  }
}
