package org.resfas.internal.runner.minimize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.runner.minimize.Algebra.vector;

import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/**
 * Minima and counts of evaluations are those of SciPy 1.10.1's L-BFGS-B, from the same starts, with
 * maxcor=10, ftol=0 and gtol=1e-6.
 */
class LbfgsbTest {
  private int evaluations;

  @Test
  void rosenbrockWithoutBounds() {
    Bounds none = Bounds.of(2, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    assertLikeScipy(0, 45, LbfgsbTest::rosenbrock, new double[] {-1.2, 1}, none);
  }

  @Test
  void rosenbrockWithItsMinimumCutOff() {
    assertLikeScipy(
        6.001016394606179, 40, LbfgsbTest::rosenbrock, vector(10, i -> -1), Bounds.of(10, -2, 0.8));
  }

  @Test
  void theSampleProblemOfZhuByrdLuAndNocedal() {
    Bounds bounds = new Bounds(vector(25, i -> i % 2 == 0 ? 1 : -100), vector(25, i -> 100));
    assertLikeScipy(0, 36, x -> valley(x, 4, 1), vector(25, i -> 3), bounds);
  }

  @Test
  void problem45OfHockAndSchittkowskiEndsInACorner() {
    Function<double[], Point> function =
        x -> {
          double product = Arrays.stream(x).reduce(1.0 / 120, (a, b) -> a * b);
          return new Point(x, 2 - product, vector(5, i -> -product / x[i]));
        };
    Bounds bounds = new Bounds(new double[5], vector(5, i -> i + 1));
    assertLikeScipy(1, 10, function, new double[] {1, 2, 2, 2, 2}, bounds);
  }

  @Test
  void aStringPressedAgainstAnObstacle() {
    Function<double[], Point> energy =
        x -> {
          double[] force =
              vector(50, i -> 2 * x[i] - (i > 0 ? x[i - 1] : 0) - (i < 49 ? x[i + 1] : 0));
          double value = Algebra.dot(x, force) / 2 - 0.01 * Arrays.stream(x).sum();
          return new Point(x, value, vector(50, i -> force[i] - 0.01));
        };
    assertLikeScipy(-0.4864999999942414, 49, energy, new double[50], Bounds.of(50, 0, 2));
  }

  @Test
  void itBacksAwayFromWhereTheFunctionFails() {
    Function<double[], Point> function =
        x ->
            new Point(
                x,
                x[0] > 0.4 ? Double.NaN : Math.pow(x[0] - 0.3, 2),
                vector(1, i -> 2 * (x[0] - 0.3)));
    assertArrayEquals(
        new double[] {0.3}, minimize(function, new double[1], Bounds.of(1, 0, 1)).x(), 1e-6);
  }

  private void assertLikeScipy(
      double minimum,
      int count,
      Function<double[], Point> function,
      double[] start,
      Bounds bounds) {
    assertEquals(minimum, minimize(function, start, bounds).value(), 1e-9);
    assertTrue(evaluations <= 1.25 * count, evaluations + " evaluations against " + count);
  }

  private Point minimize(Function<double[], Point> function, double[] start, Bounds bounds) {
    Function<double[], Point> watched =
        x -> {
          assertArrayEquals(bounds.move(x, 0, new double[x.length]), x, "outside the bounds");
          assertTrue(++evaluations < 1000);
          return function.apply(x);
        };
    Lbfgsb lbfgsb = new Lbfgsb(10, 1, new LineSearch(20, 0));
    Point at = watched.apply(start);
    while (Algebra.largest(
            Algebra.plus(
                bounds.move(at.x(), 1, Algebra.plus(new double[start.length], -1, at.gradient())),
                -1,
                at.x()))
        > 1e-6) {
      at = lbfgsb.iterate(watched, at, bounds).orElseThrow();
    }
    return at;
  }

  private static Point rosenbrock(double[] x) {
    return valley(x, 100, x.length - 1);
  }

  /** Returns the sum of steepness (x_i+1 - x_i^2)^2, and of (x_i - 1)^2 for the first few. */
  private static Point valley(double[] x, double steepness, int pulled) {
    double value = 0;
    double[] gradient = new double[x.length];
    for (int i = 0; i + 1 < x.length; i++) {
      double off = x[i + 1] - x[i] * x[i];
      double pull = i < pulled ? x[i] - 1 : 0;
      value += steepness * off * off + pull * pull;
      gradient[i] += 2 * pull - 4 * steepness * off * x[i];
      gradient[i + 1] += 2 * steepness * off;
    }
    return new Point(x, value, gradient);
  }
}
