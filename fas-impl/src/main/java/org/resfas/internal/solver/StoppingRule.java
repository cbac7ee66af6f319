package org.resfas.internal.solver;

import java.util.Arrays;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.StoppingCriterion;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.discretization.Interval;
import org.resfas.internal.discretization.Wells;

/**
 * When a pressure equation is solved, for every method. The cell balance must be small, and the
 * pressures must have stopped moving: behind a tight barrier, or at a choked inlet, they can be far
 * off while the balance is small.
 */
final class StoppingRule implements StoppingCriterion {
  /** Below this relative residual, a well's rate is known well enough to judge its mode. */
  private static final double ROUGH = 1e-3;

  private final PressureSystem system;
  private final Discretization discretization;
  private final double reference;
  private final double tolerance;
  private final double target;
  private final double cellTolerance;
  private final boolean allowsRounding;

  StoppingRule(PressureSystem system, SolverOptions options, double reference) {
    this.system = system;
    this.reference = reference;
    discretization = system.discretization;
    tolerance = options.get(Option.TOLERANCE);
    target = Math.max(tolerance * reference, options.get(Option.ABSOLUTE_TOLERANCE));
    cellTolerance = options.get(Option.CELL_TOLERANCE);
    allowsRounding = !options.isSet(Option.ABSOLUTE_TOLERANCE);
  }

  @Override
  public boolean residualMet(Equation equation, boolean stagnating) {
    double norm = equation.residualNorm();
    boolean small =
        norm <= target
            || (stagnating
                && allowsRounding
                && Double.isFinite(norm)
                && beyondRounding(equation) <= target);
    if (!small || cellTolerance >= norm) {
      return small;
    }
    return Arrays.stream(equation.residual()).allMatch(r -> Math.abs(r) <= cellTolerance);
  }

  @Override
  public boolean atRest(Equation equation, double[] previous, double rate) {
    double[] p = equation.x();
    double step =
        equation
            .team()
            .max(
                p.length,
                (from, to) -> {
                  double max = 0;
                  for (int i = from; i < to; i++) {
                    double size = Math.abs(p[i] - previous[i]);
                    max = size > max ? size : max;
                  }
                  return max;
                });
    double remaining = rate < 0.5 ? step * rate / (1 - rate) : step;
    Interval range = system.freePressures().join(system.given());
    double accuracy = reference > 0 ? Math.min(1, target / reference) : tolerance;
    double allowed = Math.sqrt(accuracy) * range.width() + 1e-12 * range.magnitude();
    return remaining <= allowed
        && discretization.operator.largestLocalError(equation.residual()) <= allowed;
  }

  @Override
  public boolean revise(Equation equation, boolean solved) {
    double norm = equation.residualNorm();
    Wells.Trust trust =
        solved
            ? Wells.Trust.FULLY
            : norm <= ROUGH * reference ? Wells.Trust.ROUGHLY : Wells.Trust.LITTLE;
    // The errors of all cells may add up in one well's rate.
    return system.reviewWells(trust, Math.sqrt(equation.x().length) * norm + (solved ? 0 : norm));
  }

  /** Returns the 2-norm of what rounding does not explain of each cell's balance. */
  private double beyondRounding(Equation equation) {
    double[] r = equation.residual();
    return Math.sqrt(
        equation
            .team()
            .sum(
                r.length,
                (from, to) -> {
                  double sum = 0;
                  for (int i = from; i < to && sum <= target * target; i++) {
                    double excess = Math.max(0, Math.abs(r[i]) - discretization.roundingError(i));
                    sum += excess * excess;
                  }
                  return sum;
                }));
  }
}
