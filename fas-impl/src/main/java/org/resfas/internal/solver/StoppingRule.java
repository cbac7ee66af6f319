package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.StoppingCriterion;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.discretization.Interval;
import org.resfas.internal.discretization.Ponds;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * When a pressure equation is solved, for every method. The cell balance must be small, the
 * pressures must have stopped moving, and the fluxes that a host reads must be accurate. Behind a
 * tight barrier, or at a choked inlet, either can be far off while the balance is small.
 */
final class StoppingRule implements StoppingCriterion {
  /** Some part of the error may fall far more slowly than the residual has. */
  private static final double SHORTEST_TAIL = 0.2;

  /** Beyond this contrast in k, the residual says nothing of the rate, which is taken as slow. */
  private static final double HIDING_CONTRAST = 1e4;

  private static final double HIDDEN_TAIL = 30;

  private final PressureSystem system;
  private final Discretization discretization;
  private final SolverOptions options;
  private final double reference;
  private final FluxAccuracy accuracy;
  private final double tolerance;
  private final double target;
  private final double cellTolerance;
  private final boolean allowsRounding;
  private double[] lastFluxes = {};
  private double lastLocalError = Double.POSITIVE_INFINITY;
  private boolean misled;
  private boolean limitedByRounding;

  StoppingRule(PressureSystem system, SolverOptions options, double reference) {
    this.system = system;
    this.options = options;
    this.reference = reference;
    discretization = system.discretization;
    double relative = options.get(Option.TOLERANCE);
    target = Math.max(relative * reference, options.get(Option.ABSOLUTE_TOLERANCE));
    tolerance = reference > 0 ? Math.min(1, target / reference) : relative;
    accuracy = new FluxAccuracy(system, tolerance);
    cellTolerance = options.get(Option.CELL_TOLERANCE);
    allowsRounding = !options.isSet(Option.ABSOLUTE_TOLERANCE);
  }

  /** Returns the rule for an intermediate problem. */
  StoppingRule loosened(double relativeTolerance) {
    SolverOptions loose =
        options
            .with(Option.TOLERANCE, relativeTolerance)
            .with(Option.CELL_TOLERANCE, Double.POSITIVE_INFINITY);
    return new StoppingRule(system, loose, reference);
  }

  /** Returns the residual that is small enough. */
  double target() {
    return target;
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
  public boolean isSolved(Equation equation, double[] previous, double rate) {
    double[] before = lastFluxes;
    lastFluxes = system.outlets.fluxes();
    boolean stagnating = rate > 0.5;
    // What is left of a geometric series, in units of its last term.
    double tail = Math.max(SHORTEST_TAIL, rate < 0.8 ? rate / (1 - rate) : 4);
    misled = false;
    if (!(residualMet(equation, stagnating) && atRest(equation, previous, Math.min(1, tail)))) {
      return false;
    }
    double[] fluxes = lastFluxes;
    double throughput = system.outlets.throughput(fluxes, new double[0]);
    double imbalance = Vectors.sumOfSizes(equation.team(), equation.residual());
    IntToDoubleFunction change =
        i -> before.length == 0 ? Double.POSITIVE_INFINITY : Math.abs(fluxes[i] - before[i]);
    IntToDoubleFunction error =
        i -> Math.min(imbalance, tail * change.applyAsDouble(i) + system.outlets.imbalance(i));
    boolean nothingToRead = fluxes.length == 0 && throughput == 0;
    if (nothingToRead
        || (accuracy.isBalanced(imbalance, throughput)
            && accuracy.firstInaccurate(fluxes, throughput, error) < 0)) {
      limitedByRounding =
          imbalance > 0 && accuracy.firstInaccurate(fluxes, throughput, accuracy::rounding) >= 0;
      return true;
    }
    limitedByRounding = stagnating && imbalance <= accuracy.rounding();
    return limitedByRounding;
  }

  /** At a choked inlet the residual falls with k, while the pressure runs off. */
  @Override
  public boolean isMisled() {
    return misled;
  }

  /** Once the rule is met, makes up for rounding where that has kept a flux from its accuracy. */
  Refinement.Outcome refine() {
    return limitedByRounding
        ? Refinement.run(system, accuracy)
        : Refinement.Outcome.unrefined(system.equation);
  }

  private boolean atRest(Equation equation, double[] previous, double tail) {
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
    Interval range = system.pressureRange();
    double allowed = Math.sqrt(tolerance) * range.width() + 1e-12 * range.magnitude();
    double localError = discretization.operator.largestLocalError(equation.residual());
    misled = localError > allowed && localError > 0.9 * lastLocalError;
    lastLocalError = localError;
    return hidesCells()
        ? HIDDEN_TAIL * step <= allowed
            && localError <= allowed
            && Ponds.largestError(discretization) <= allowed
        : tail * step <= allowed && localError <= allowed;
  }

  /** Returns whether some k is so far below others that the residual does not show its cell. */
  private boolean hidesCells() {
    TwoPointOperator operator = discretization.operator;
    if (operator.laws().hasConstantResistivity()) {
      return false;
    }
    Interval range =
        Interval.of(discretization.team, operator.edges().resistivities(), operator.held());
    return range.high() > HIDING_CONTRAST * range.low();
  }

  @Override
  public boolean revise(Equation equation, boolean solved) {
    return system.reviewWells(solved);
  }

  @Override
  public boolean mayRevise() {
    return system.wells.maySwitch();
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
