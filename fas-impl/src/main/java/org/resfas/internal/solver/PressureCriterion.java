package org.resfas.internal.solver;

import java.util.Arrays;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.StoppingCriterion;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.stopping.Interval;
import org.resfas.internal.stopping.Iterate;
import org.resfas.internal.stopping.StoppingRule;

/** Holds the iterates of a pressure equation to the {@link StoppingRule}. */
final class PressureCriterion implements StoppingCriterion {
  /** Some part of the error may fall far more slowly than the residual has. */
  private static final double SHORTEST_TAIL = 0.2;

  /** The residual says nothing of how fast dry cells converge, so that is taken as slow. */
  private static final double DRY_TAIL = 30;

  private final PressureSystem system;
  private final Discretization discretization;
  private final SolverOptions options;
  private final double reference;
  private final FluxAccuracy accuracy;
  private final StoppingRule rule;
  private final double cellTolerance;
  private final boolean allowsRounding;
  private double[] lastFluxes = {};
  private double lastLocalError = Double.POSITIVE_INFINITY;
  private boolean misled;
  private boolean limitedByRounding;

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
  public boolean residualMet(Equation equation, boolean stagnating) {
    return residualMet(equation, stagnating, rule.target());
  }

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
  public boolean isSolved(Equation equation, double[] previous, double rate) {
    Step step = new Step(equation, previous, rate);
    lastFluxes = step.fluxes;
    misled = false;
    StoppingRule.Verdict verdict = rule.judge(step);
    if (verdict == StoppingRule.Verdict.SOLVED) {
      limitedByRounding = step.hasRoundedFluxes();
      return true;
    }
    limitedByRounding =
        verdict == StoppingRule.Verdict.UNSETTLED_FLOWS
            && step.isStagnating()
            && step.imbalance() <= accuracy.rounding();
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

  @Override
  public boolean revise(Equation equation, boolean solved) {
    return system.reviewWells(solved);
  }

  @Override
  public boolean mayRevise() {
    return system.wells.maySwitch();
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

  /** The iterate that one step has led to. */
  private final class Step implements Iterate {
    private final Equation equation;
    private final double[] previous;
    private final double rate;
    private final double[] previousFluxes = lastFluxes;
    private final double[] fluxes = system.outlets.fluxes();
    private double throughput = Double.NaN;
    private double imbalance = Double.NaN;

    Step(Equation equation, double[] previous, double rate) {
      this.equation = equation;
      this.previous = previous;
      this.rate = rate;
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
      return 1e-12 * magnitude;
    }

    @Override
    public boolean hasCellsWithin(double error) {
      double localError = discretization.operator.largestLocalError(equation.residual());
      misled = localError > error && localError > 0.9 * lastLocalError;
      lastLocalError = localError;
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

    boolean hasRoundedFluxes() {
      return imbalance() > 0
          && accuracy.firstInaccurate(fluxes, throughput(), accuracy::rounding) >= 0;
    }

    boolean isStagnating() {
      return rate > 0.5;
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
