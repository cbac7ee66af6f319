package org.resfas.internal.runner.minimize;

import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Finds a step that meets the strong Wolfe conditions, by bracketing and cubic interpolation
 * (Nocedal and Wright, Numerical Optimization, 2006, algorithms 3.5 and 3.6).
 *
 * <p>Near a minimum, a decrease drowns in the error of the values long before the slopes lose their
 * meaning. So a step also passes by the approximate Wolfe conditions, which judge it by its slope
 * (Hager and Zhang, SIAM J. Optim. 16, 2005).
 *
 * @param trials the most evaluations
 * @param noise the relative error of the function's values
 */
public record LineSearch(int trials, double noise) {
  private static final double DECREASE = 1e-3;
  private static final double CURVATURE = 0.9;
  private static final double GROWTH = 4;

  /** A trial keeps this share of the bracket from either end. */
  private static final double MARGIN = 0.1;

  private record Probe(double step, Point point, double slope) {}

  /**
   * Tries the step 1 first. If the trials run out, it returns the best that decreases enough.
   *
   * @param along gives the point at a step along the direction
   */
  Optional<Point> search(
      DoubleFunction<Point> along, Point from, double[] direction, double longest) {
    Probe start = new Probe(0, from, Algebra.dot(from.gradient(), direction));
    Probe low = start;
    Probe high = null;
    double step = 1;
    for (int trial = 0; trial < trials; trial++) {
      Point point = along.apply(step);
      Probe probe = new Probe(step, point, Algebra.dot(point.gradient(), direction));
      boolean flat = Math.abs(probe.slope) <= -CURVATURE * start.slope;
      if (flat && point.value() < from.value() + noise * Math.abs(from.value())) {
        return Optional.of(point);
      } else if (!(point.value() <= from.value() + DECREASE * step * start.slope
          && point.value() < low.point.value())) {
        high = probe;
      } else if (step >= longest && probe.slope < 0) {
        return Optional.of(point);
      } else {
        high = probe.slope * (step - low.step) > 0 ? low : high;
        low = probe;
      }
      step = high == null ? Math.min(longest, GROWTH * step) : between(low, high);
    }
    return low.step > 0 ? Optional.of(low.point) : Optional.empty();
  }

  /** Returns the minimum of the cubic through two probes, or else their middle. */
  private static double between(Probe a, Probe b) {
    double width = b.step - a.step;
    double d1 = a.slope + b.slope - 3 * (b.point.value() - a.point.value()) / width;
    double d2 = Math.copySign(Math.sqrt(d1 * d1 - a.slope * b.slope), width);
    double share = 1 - (b.slope + d2 - d1) / (b.slope - a.slope + 2 * d2);
    return a.step
        + width * (Double.isNaN(share) ? 0.5 : Math.max(MARGIN, Math.min(1 - MARGIN, share)));
  }
}
