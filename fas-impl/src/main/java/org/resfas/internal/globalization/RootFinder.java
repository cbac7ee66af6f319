package org.resfas.internal.globalization;

import java.util.function.DoubleUnaryOperator;

/** Finds where a falling function of one pressure passes zero. */
final class RootFinder {

  /** Strides that grow by the factor below cover 48 decades in this many steps. */
  private static final int MOST_STEPS = 80;

  private static final double GROWTH = 4;

  private RootFinder() {}

  /**
   * Searches from a start in the direction of a first step, and returns the nearest root that it
   * sees; the start if there is none. The edge of where the function has values is none.
   *
   * @param atStart the function's value there, which has the sign of the step
   * @param tolerance a value that is as good as zero
   */
  static double beyond(
      DoubleUnaryOperator function, double start, double atStart, double step, double tolerance) {
    double near = start;
    double atNear = atStart;
    double stride = Math.copySign(Math.max(Math.abs(step), Math.ulp(start)), step);
    for (int i = 0; i < MOST_STEPS && Double.isFinite(stride); i++, stride *= GROWTH) {
      double far = start + stride;
      double atFar = function.applyAsDouble(far);
      if (!(atFar * Math.signum(atStart) > 0)) {
        double root = between(function, near, atNear, far, atFar, tolerance);
        boolean edge =
            !Double.isFinite(atFar) && !(Math.abs(function.applyAsDouble(root)) <= tolerance);
        return edge ? start : root;
      } else if (Math.abs(atFar) <= tolerance) {
        return far;
      }
      near = far;
      atNear = atFar;
    }
    return start;
  }

  /**
   * Returns a root between two pressures where the signs differ. Secants take turns with halving.
   * If no double is near enough, it returns the lower neighbour, where a cell is tied to its
   * supply.
   */
  static double between(
      DoubleUnaryOperator function,
      double first,
      double atFirst,
      double second,
      double atSecond,
      double tolerance) {
    double near = first;
    double atNear = atFirst;
    double far = second;
    double atFar = atSecond;
    double behind = second;
    double atBehind = atSecond;
    for (int i = 0; i < 3 * MOST_STEPS && !(Math.abs(atFar) <= tolerance); i++) {
      double secant = near + (behind - near) * (atNear / (atNear - atBehind));
      boolean inside = (secant - near) * Math.signum(far - secant) > 0;
      double trial =
          i % 4 == 3 ? middle(near, far) : i % 2 == 0 && inside ? secant : near / 2 + far / 2;
      if (trial == near || trial == far) {
        return Double.isNaN(atFar) ? near : Math.min(near, far);
      }
      double value = function.applyAsDouble(trial);
      if (value * Math.signum(atFirst) > tolerance) {
        behind = near;
        atBehind = atNear;
        near = trial;
        atNear = value;
      } else {
        far = trial;
        atFar = value;
        behind = far;
        atBehind = atFar;
      }
    }
    return Math.abs(atFar) <= tolerance ? far : near;
  }

  /** Halves the count of doubles between two. A clay's k can halve between -1e-20 and -1e-6. */
  private static double middle(double a, double b) {
    if (Math.signum(a) * Math.signum(b) < 0) {
      return 0;
    }
    long bits = (Double.doubleToLongBits(Math.abs(a)) + Double.doubleToLongBits(Math.abs(b))) >>> 1;
    return Math.copySign(Double.longBitsToDouble(bits), a + b);
  }
}
