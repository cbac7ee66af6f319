package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.parallel.VectorOps;

/** Says why double precision keeps a solved system from the promise of {@code CONVERGED}. */
final class RoundingLimit {
  private static final double EPSILON = Math.ulp(1.0);

  /** A residual is rounding below this share of the terms that it is the difference of. */
  private static final double ROUNDING = 8 * EPSILON;

  /** x shows b if that moves a row's unknown by this many of the last digits of x. */
  private static final double LEAST_EFFECT = 100;

  /** A doubt counts from this many allowed errors on, since one cycle only estimates it. */
  private static final double MARGIN = 3;

  /** And from this share of the size of x. */
  private static final double LEAST_DOUBT = 1e-12;

  private final Preconditioning preconditioner;
  private final LinearSystem system;
  private final double[] b;
  private final double[] x;
  private final double size;

  RoundingLimit(Preconditioning preconditioner, double[] b, double[] x) {
    this.preconditioner = preconditioner;
    this.b = b;
    this.x = x;
    system = preconditioner.system;
    size = VectorOps.largest(system.team, x);
  }

  /** Judges a residual above its target, which only the rounding of x has left. */
  Optional<String> ofResidual(SolverOptions options) {
    String best = "x is as accurate as double precision allows, but ";
    if (options.isSet(Option.ABSOLUTE_TOLERANCE) || options.get(Option.TOLERANCE) < ROUNDING) {
      return Optional.of(best + "the tolerance asks for more");
    }
    return system.matrix.largestByRow(system.team, b) >= LEAST_EFFECT * Math.ulp(size)
        ? Optional.empty()
        : Optional.of(best + "b is too small to show in its digits");
  }

  /**
   * Judges how far the false leaks of the host's assembly have moved x. They drain each cell in
   * proportion to its pressure, which behind a tight seal and at a high datum can outweigh the true
   * flow.
   */
  Optional<String> ofEntries(double allowedError) {
    double bound = MARGIN * allowedError + LEAST_DOUBT * size;
    double[] leakage = new double[x.length];
    Arrays.setAll(
        leakage,
        i ->
            EPSILON
                * system.matrix.diagonal()[i]
                * Math.copySign(x[i], system.scaling.columns()[i]));
    // This worst case costs little, and clears nearly every matrix.
    if (system.largestShift(leakage) <= bound / 10) {
      return Optional.empty();
    }
    double[] falseLeaks = system.falseLeaks();
    Arrays.setAll(leakage, i -> falseLeaks[i] * x[i]);
    system.closed.rows().forEach(rows -> Arrays.stream(rows).forEach(i -> leakage[i] = 0));
    preconditioner.apply(leakage, leakage);
    double doubt = VectorOps.largest(system.team, leakage);
    return doubt <= bound || isAtRest()
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "x solves this matrix, but rows that add up to zero only within rounding move it by about %.2g; solve for the difference from a datum instead",
                doubt));
  }

  /** Returns whether one pressure in each region solves the system, so that x has no range. */
  private boolean isAtRest() {
    double[] r = new double[b.length];
    system.matrix.entries().residual(system.team, b, FirstIterate.of(system, b, r), r);
    return system.matrix.largestByRow(system.team, r) <= ROUNDING * size;
  }
}
