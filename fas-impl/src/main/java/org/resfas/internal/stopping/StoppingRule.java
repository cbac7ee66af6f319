package org.resfas.internal.stopping;

import org.resfas.api.Option;
import org.resfas.api.SolverOptions;

/**
 * When pressures count as solved, for every method and for matrices. With the tolerance t:
 *
 * <pre>
 * |residual|               &le; t reference
 * error of each pressure   &le; sqrt(t) range of the pressures
 * sum of |imbalances|      &le; sqrt(t) throughput
 * </pre>
 *
 * The residual alone is not enough. Its reference grows with the datum and with stiff faces, and
 * behind a tight barrier any pressure balances.
 *
 * <p>The rule has no state. Each solver measures its own {@link Iterate}.
 */
public final class StoppingRule {
  /** The first condition that an iterate fails, if any. */
  public enum Verdict {
    LARGE_RESIDUAL,
    UNSETTLED_PRESSURES,
    UNSETTLED_FLOWS,
    SOLVED
  }

  private final double target;
  private final double tolerance;

  /** The reference is the norm that the relative tolerance refers to. */
  public StoppingRule(SolverOptions options, double reference) {
    double relative = options.get(Option.TOLERANCE);
    target = Math.max(relative * reference, options.get(Option.ABSOLUTE_TOLERANCE));
    tolerance = Math.max(Math.ulp(1.0), reference > 0 ? Math.min(1, target / reference) : relative);
  }

  /** Returns the residual that is small enough. */
  public double target() {
    return target;
  }

  /** Returns t, which a large absolute tolerance loosens. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the error that a pressure may have. */
  public double allowedError(Iterate iterate) {
    Interval range = iterate.range();
    return Math.sqrt(tolerance) * range.width() + iterate.resolution(range.magnitude());
  }

  /** Returns whether a sum of imbalances is small beside what flows. */
  public boolean isBalanced(double imbalance, double throughput) {
    return imbalance <= Math.sqrt(tolerance) * throughput;
  }

  /** Tests the conditions in turn, the cheapest first. */
  public Verdict judge(Iterate iterate) {
    if (!iterate.hasResidualWithin(target)) {
      return Verdict.LARGE_RESIDUAL;
    }
    double allowed = allowedError(iterate);
    if (!(iterate.hasCellsWithin(allowed)
        && iterate.stepError() <= allowed
        && iterate.compartmentError() <= allowed)) {
      return Verdict.UNSETTLED_PRESSURES;
    }
    return hasSettledFlows(iterate) ? Verdict.SOLVED : Verdict.UNSETTLED_FLOWS;
  }

  /** Returns whether the budget closes, and each flux that the host reads has stopped moving. */
  public boolean hasSettledFlows(Iterate iterate) {
    return isBalanced(iterate.imbalance(), iterate.throughput()) && iterate.hasSettledFluxes();
  }
}
