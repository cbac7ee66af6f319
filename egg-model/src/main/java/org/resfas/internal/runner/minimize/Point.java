package org.resfas.internal.runner.minimize;

/** A function's value and gradient at x. The value is NaN where it cannot be computed. */
public record Point(double[] x, double value, double[] gradient) {
  /** Returns this point of the function plus a multiple of another, given at the same x. */
  public Point plus(double factor, Point other) {
    return new Point(
        x, value + factor * other.value, Algebra.plus(gradient, factor, other.gradient));
  }

  /** Returns the point at another x of the plane that touches the function here. */
  public Point tangentAt(double[] other) {
    return new Point(other, value + Algebra.dot(gradient, Algebra.plus(other, -1, x)), gradient);
  }

  /** Returns the largest difference between its x and another's. */
  public double distanceTo(Point other) {
    return Algebra.largest(Algebra.plus(x, -1, other.x));
  }
}
