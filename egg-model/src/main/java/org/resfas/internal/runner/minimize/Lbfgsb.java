package org.resfas.internal.runner.minimize;

import static org.resfas.internal.runner.minimize.Algebra.dot;
import static org.resfas.internal.runner.minimize.Algebra.plus;
import static org.resfas.internal.runner.minimize.Algebra.vector;

import java.util.Optional;
import java.util.function.Function;

/**
 * L-BFGS-B (Byrd, Lu, Nocedal and Zhu, SIAM J. Sci. Comput. 16, 1995), with the projected subspace
 * step of Morales and Nocedal (ACM Trans. Math. Softw. 38, 2011). An iteration lowers the model
 *
 * <pre>
 * m(z) = g . (z - x) + (z - x) . B (z - x) / 2
 * </pre>
 *
 * along the projected path of steepest descent, then over the unknowns that this leaves free, and
 * searches the line from x to that point. It is written for dear functions, and not for many
 * unknowns: each bound that the path meets costs a product with B.
 *
 * <p>B is kept between calls, which may give functions that differ by a linear term.
 */
public final class Lbfgsb {
  private final BfgsMatrix matrix;
  private final double firstMove;
  private final LineSearch lineSearch;

  /**
   * Starts without knowledge of the curvature.
   *
   * @param memory the number of steps that make up B
   * @param firstMove how far the first trial moves the unknown of the steepest slope
   */
  public Lbfgsb(int memory, double firstMove, LineSearch lineSearch) {
    matrix = new BfgsMatrix(memory);
    this.firstMove = firstMove;
    this.lineSearch = lineSearch;
  }

  /** Returns a lower point, or nothing if this one is stationary or the line search finds none. */
  public Optional<Point> iterate(Function<double[], Point> function, Point from, Bounds bounds) {
    double[] x = from.x();
    double[] descent = bounds.inward(x, vector(x.length, i -> -from.gradient()[i]));
    if (!(Algebra.largest(descent) > 0)) {
      return Optional.empty();
    }
    if (matrix.isEmpty()) {
      matrix.reset(Algebra.largest(descent) / firstMove);
    }
    double[] direction =
        plus(subspaceMinimum(from, cauchyPoint(from, descent, bounds), bounds), -1, x);
    if (!(dot(direction, from.gradient()) < 0)) {
      return Optional.empty();
    }
    Optional<Point> next =
        lineSearch.search(
            step -> function.apply(bounds.move(x, step, direction)),
            from,
            direction,
            bounds.reach(x, direction));
    next.ifPresentOrElse(
        to -> matrix.update(plus(to.x(), -1, x), plus(to.gradient(), -1, from.gradient())),
        () -> matrix.reset(1));
    return next;
  }

  /** Returns the first minimum of the model on the projected path of steepest descent. */
  private double[] cauchyPoint(Point from, double[] descent, Bounds bounds) {
    double[] z = from.x();
    for (double[] d = descent; Algebra.largest(d) > 0; d = bounds.inward(z, d)) {
      double[] bd = matrix.times(d);
      double slope = dot(from.gradient(), d) + dot(plus(z, -1, from.x()), bd);
      double best = Math.max(0, -slope / dot(d, bd));
      double corner = bounds.reach(z, d);
      if (!(best >= corner)) {
        return bounds.move(z, best, d);
      }
      z = bounds.move(z, corner, d);
    }
    return z;
  }

  /**
   * Minimizes the model over the free unknowns, by conjugate gradients, and restores the bounds.
   */
  private double[] subspaceMinimum(Point from, double[] cauchy, Bounds bounds) {
    double[] residual =
        bounds.free(cauchy, plus(from.gradient(), 1, matrix.times(plus(cauchy, -1, from.x()))));
    double[] step = new double[cauchy.length];
    double[] p = residual;
    double squared = dot(residual, residual);
    double enough = 1e-20 * squared;
    for (int k = 0; k < 2 * cauchy.length && squared > enough; k++) {
      double[] bp = bounds.free(cauchy, matrix.times(p));
      double length = squared / dot(p, bp);
      step = plus(step, -length, p);
      residual = plus(residual, -length, bp);
      p = plus(residual, dot(residual, residual) / squared, p);
      squared = dot(residual, residual);
    }
    double[] projected = bounds.move(cauchy, 1, step);
    return dot(plus(projected, -1, from.x()), from.gradient()) < 0
        ? projected
        : bounds.move(cauchy, Math.min(1, bounds.reach(cauchy, step)), step);
  }
}
