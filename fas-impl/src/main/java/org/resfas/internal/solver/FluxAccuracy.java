package org.resfas.internal.solver;

import java.util.function.IntToDoubleFunction;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.discretization.Outlets;
import org.resfas.internal.stopping.StoppingRule;

/**
 * How far the fluxes that a host reads may be off. Errors are relative to what really flows, so
 * they do not depend on units, on the datum or on gravity.
 *
 * <p>All errors together are at most the sum of the cells' imbalances, since whatever a cell gains
 * leaves through some outlet or is stored. That says little of a small flux beside large ones, so
 * each is also judged by how much it still changes.
 */
final class FluxAccuracy {
  private static final double EPSILON = Math.ulp(1.0);

  /** A flux counts for at least this share of what passes through its cell. */
  private static final double LOCAL_SHARE = 1e-2;

  private final Discretization discretization;
  private final Outlets outlets;
  private final StoppingRule rule;
  private final double accuracy;

  FluxAccuracy(PressureSystem system, StoppingRule rule) {
    discretization = system.discretization;
    outlets = system.outlets;
    this.rule = rule;
    accuracy = Math.sqrt(rule.tolerance());
  }

  /** Returns whether the sum of the sizes of all imbalances is small enough. */
  boolean isBalanced(double imbalance, double throughput) {
    return rule.isBalanced(imbalance, throughput);
  }

  /** Returns about how large the sum of the imbalances may be from the rounding of pressures. */
  double rounding() {
    double[] p = discretization.equation.x();
    return discretization.team.sum(
        p.length,
        (from, to) -> {
          double sum = 0;
          for (int row = from; row < to; row++) {
            sum += discretization.operator.held()[row] ? 0 : discretization.roundingError(row);
          }
          return sum;
        });
  }

  /** Returns how far an outlet's flux may be off from the rounding of its cell's pressure. */
  double rounding(int outlet) {
    return outlets.conductance(outlet) * Math.ulp(discretization.equation.x()[outlets.row(outlet)]);
  }

  /**
   * Returns the first outlet whose error is more than is allowed, or -1. A flux counts for at least
   * the tolerance times all flow, or one that is truly zero could never be right.
   */
  int firstInaccurate(double[] fluxes, double throughput, IntToDoubleFunction errors) {
    double[] p = discretization.equation.evaluatedX();
    double least = Math.max(accuracy * rule.tolerance(), 64 * EPSILON) * throughput;
    for (int i = 0; i < fluxes.length; i++) {
      double error = errors.applyAsDouble(i);
      if (!(error <= accuracy * Math.abs(fluxes[i]) + least)
          && !(error
              <= accuracy
                  * LOCAL_SHARE
                  * discretization.operator.sums().grossOutflow(outlets.row(i), p))) {
        return i;
      }
    }
    return -1;
  }
}
