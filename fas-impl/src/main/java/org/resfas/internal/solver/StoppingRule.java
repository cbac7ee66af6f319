package org.resfas.internal.solver;

import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.cycle.Goal;
import org.resfas.internal.cycle.Level;
import org.resfas.internal.equation.Equation;
import org.resfas.internal.equation.Range;
import org.resfas.internal.equation.Wells;

/**
 * When a pressure equation is solved, for every method. The cell balance must be small, and the
 * pressures must have stopped moving: behind a tight barrier, or at a choked inlet, they can be far
 * off while the balance is small.
 */
final class StoppingRule implements Goal {
  /** Below this relative residual, a well's rate is known well enough to judge its mode. */
  private static final double ROUGH = 1e-3;

  private final Posing posing;
  private final Equation equation;
  private final double reference;
  private final double tolerance;
  private final double target;
  private final double cellTolerance;
  private final boolean allowsRounding;

  StoppingRule(Posing posing, SolverOptions options, double reference) {
    this.posing = posing;
    this.reference = reference;
    equation = posing.equation;
    tolerance = options.get(Option.TOLERANCE);
    target = Math.max(tolerance * reference, options.get(Option.ABSOLUTE_TOLERANCE));
    cellTolerance = options.get(Option.CELL_TOLERANCE);
    allowsRounding = !options.isSet(Option.ABSOLUTE_TOLERANCE);
  }

  @Override
  public boolean residualMet(Level level, boolean stagnating) {
    double norm = level.residualNorm();
    boolean small =
        norm <= target
            || (stagnating
                && allowsRounding
                && Double.isFinite(norm)
                && beyondRounding(level) <= target);
    if (!small || cellTolerance >= norm) {
      return small;
    }
    Range residuals = Range.of(level.team, level.residual());
    return Math.max(residuals.high(), -residuals.low()) <= cellTolerance;
  }

  @Override
  public boolean atRest(Level level, double[] previous, double rate) {
    double[] p = level.x;
    double step =
        level.team.max(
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
    Range range = posing.pressureRange();
    double size = Math.max(Math.abs(range.low()), Math.abs(range.high()));
    double accuracy = reference > 0 ? Math.min(1, target / reference) : tolerance;
    double allowed = Math.sqrt(accuracy) * range.width() + 1e-12 * size;
    return remaining <= allowed && posing.fine.largestLocalError() <= allowed;
  }

  @Override
  public boolean revise(Level level, boolean solved) {
    double norm = level.residualNorm();
    Wells.Trust trust =
        solved
            ? Wells.Trust.FULLY
            : norm <= ROUGH * reference ? Wells.Trust.ROUGHLY : Wells.Trust.LITTLE;
    // The errors of all cells may add up in one well's rate.
    return posing.reviewWells(trust, Math.sqrt(level.x.length) * norm + (solved ? 0 : norm));
  }

  /** Returns the 2-norm of what rounding does not explain of each cell's balance. */
  private double beyondRounding(Level level) {
    double[] r = level.residual();
    return Math.sqrt(
        level.team.sum(
            r.length,
            (from, to) -> {
              double sum = 0;
              for (int i = from; i < to && sum <= target * target; i++) {
                double excess = Math.max(0, Math.abs(r[i]) - equation.roundingError(level.x, i));
                sum += excess * excess;
              }
              return sum;
            }));
  }
}
