package org.resfas.internal.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.StoppingCriterion;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.stopping.Interval;
import org.resfas.internal.stopping.Iterate;
import org.resfas.internal.stopping.StoppingRule;

/**
 * Holds the iterates of a pressure equation to the {@link StoppingRule}. The rule says which errors
 * must be small, and {@link Measured} estimates them, partly from the change since the last
 * iterate. That iterate is all that is remembered.
 */
final class PressureCriterion implements StoppingCriterion {
  /** Some part of the error may fall far more slowly than the residual has. */
  private static final double SHORTEST_TAIL = 0.2;

  /** The residual says nothing of how fast dry cells converge, so that is taken as slow. */
  private static final double DRY_TAIL = 30;

  /** A cell's error has stopped falling if a step leaves more than this share of it. */
  private static final double RUNNING_OFF = 0.9;

  /** Pressures that are all equal have no range, so this share of their size is always allowed. */
  private static final double RESOLUTION = 1e-12;

  private final PressureSystem system;
  private final Discretization discretization;
  private final SolverOptions options;
  private final double reference;
  private final FluxAccuracy accuracy;
  private final StoppingRule rule;
  private final double cellTolerance;
  private final boolean allowsRounding;
  private @Nullable Measured last;

  PressureCriterion(PressureSystem system, SolverOptions options, double reference) {
    this.system = system;
    this.options = options;
    this.reference = reference;
    discretization = system.discretization;
    rule = new StoppingRule(options, reference);
    accuracy = new FluxAccuracy(system, rule);
    cellTolerance = options.get(Option.CELL_TOLERANCE);
    allowsRounding = !options.isSet(Option.ABSOLUTE_TOLERANCE);
  }

  /** Returns the rule for an intermediate problem. */
  PressureCriterion loosened(double relativeTolerance) {
    SolverOptions loose =
        options
            .with(Option.TOLERANCE, relativeTolerance)
            .with(Option.CELL_TOLERANCE, Double.POSITIVE_INFINITY);
    return new PressureCriterion(system, loose, reference);
  }

  /** Returns the residual that is small enough. */
  double target() {
    return rule.target();
  }

  @Override
  public boolean isResidualNegligible(Equation equation) {
    return residualMet(equation, true, rule.target());
  }

  /** Rounding is costly to estimate, so only a residual that stagnates is excused by it. */
  private boolean residualMet(Equation equation, boolean stagnating, double target) {
    double norm = equation.residualNorm();
    boolean small =
        norm <= target
            || (stagnating
                && allowsRounding
                && Double.isFinite(norm)
                && beyondRounding(equation, target) <= target);
    if (!small || cellTolerance >= norm) {
      return small;
    }
    return Arrays.stream(equation.residual()).allMatch(r -> Math.abs(r) <= cellTolerance);
  }

  @Override
  public Finding judge(Equation equation, double[] previous, double rate) {
    Measured now = new Measured(equation, previous, rate, last);
    last = now;
    return switch (rule.judge(now)) {
      case LARGE_RESIDUAL -> Finding.UNSOLVED;
      case UNSETTLED_PRESSURES -> now.runsOff ? Finding.FALSE_CONVERGENCE : Finding.UNSOLVED;
      case UNSETTLED_FLOWS -> now.isHeldUpByRounding() ? Finding.SOLVED : Finding.UNSOLVED;
      case SOLVED -> Finding.SOLVED;
    };
  }

  /** Once the iteration has converged, makes up for rounding if that has spoilt a flux. */
  Refinement.Outcome refine() {
    return last != null && last.needsRefinement()
        ? Refinement.run(system, accuracy)
        : Refinement.Outcome.unrefined(system.equation);
  }

  /** Returns the 2-norm of what rounding does not explain of each cell's balance. */
  private double beyondRounding(Equation equation, double target) {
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

  /** The iterate that one step has led to. Each costly measure is taken only if the rule asks. */
  private final class Measured implements Iterate {
    private final Equation equation;
    private final double[] previous;
    private final double rate;
    private final double[] previousFluxes;
    private final double[] fluxes = system.outlets.fluxes();

    /** The largest imbalance of a cell over its conductance, when that was last measured. */
    private double localError;

    /** Whether that error stays, as at a choked inlet, where the residual falls only with k. */
    private boolean runsOff;

    private double throughput = Double.NaN;
    private double imbalance = Double.NaN;

    Measured(Equation equation, double[] previous, double rate, @Nullable Measured earlier) {
      this.equation = equation;
      this.previous = previous;
      this.rate = rate;
      previousFluxes = earlier == null ? new double[0] : earlier.fluxes;
      localError = earlier == null ? Double.POSITIVE_INFINITY : earlier.localError;
    }

    @Override
    public boolean hasResidualWithin(double target) {
      return residualMet(equation, isStagnating(), target);
    }

    @Override
    public Interval range() {
      return system.pressureRange();
    }

    @Override
    public double resolution(double magnitude) {
      return RESOLUTION * magnitude;
    }

    @Override
    public boolean hasCellsWithin(double error) {
      double earlier = localError;
      localError = discretization.operator.largestLocalError(equation.residual());
      runsOff = localError > error && localError > RUNNING_OFF * earlier;
      return localError <= error;
    }

    @Override
    public double stepError() {
      return (DryCells.exist(discretization) ? DRY_TAIL : Math.min(1, tail()))
          * VectorOps.distance(equation.team(), equation.x(), previous);
    }

    @Override
    public double compartmentError() {
      return DryCells.exist(discretization) ? DryCells.compartmentError(discretization) : 0;
    }

    @Override
    public double imbalance() {
      if (Double.isNaN(imbalance)) {
        imbalance = VectorOps.sumOfSizes(equation.team(), equation.residual());
      }
      return imbalance;
    }

    /** Where nothing flows and there is no flux to read, any imbalance is small enough. */
    @Override
    public double throughput() {
      if (Double.isNaN(throughput)) {
        throughput = system.outlets.throughput(fluxes, new double[0]);
      }
      return fluxes.length == 0 && throughput == 0 ? Double.POSITIVE_INFINITY : throughput;
    }

    @Override
    public boolean hasSettledFluxes() {
      return accuracy.firstInaccurate(fluxes, throughput(), this::fluxError) < 0;
    }

    /** Returns whether further steps are in vain, so that only refinement can settle the flows. */
    boolean isHeldUpByRounding() {
      return isStagnating() && imbalance() <= accuracy.rounding();
    }

    /** Returns whether the flows are unsettled, or a last digit of a pressure would spoil one. */
    boolean needsRefinement() {
      return !rule.hasSettledFlows(this)
          || (imbalance() > 0
              && accuracy.firstInaccurate(fluxes, throughput(), accuracy::rounding) >= 0);
    }

    private boolean isStagnating() {
      return rate > STAGNATION;
    }

    private double fluxError(int outlet) {
      double change =
          previousFluxes.length == 0
              ? Double.POSITIVE_INFINITY
              : Math.abs(fluxes[outlet] - previousFluxes[outlet]);
      return Math.min(imbalance(), tail() * change + system.outlets.imbalance(outlet));
    }

    /** Returns what is left of a geometric series, in units of its last term. */
    private double tail() {
      return Math.max(SHORTEST_TAIL, rate < 0.8 ? rate / (1 - rate) : 4);
    }
  }
}
