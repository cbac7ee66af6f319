package org.resfas.internal.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.discretization.Kirchhoff;
import org.resfas.internal.stopping.Interval;

/** Where an iteration begins, and the residual that its progress is measured against. */
final class Start {

  /** The Kirchhoff start is exact only for the continuous problem, so a rough solve will do. */
  private static final int LINEAR_STEPS = 2;

  /** Those steps begin anew whenever a well switches, up to this many in all. */
  private static final int MOST_LINEAR_STEPS = 8;

  /** The residual at p = 0 counts for at least this share of that at the resting pressure. */
  private static final double SMALLEST_ZERO_SHARE = 1e-4;

  private final PressureSystem system;
  private final Problem problem;
  private final Equation equation;

  /** The given pressure that is nearest to 0: where the reservoir would rest if left alone. */
  private final double resting;

  private final boolean allowsTransform;
  private final Runnable linearStep;
  private final double reference;
  private boolean beyondReach;

  /** The Kirchhoff transform, where it is allowed, solves its linear problem by the given step. */
  Start(PressureSystem system, boolean allowsTransform, Runnable linearStep) {
    this.allowsTransform = allowsTransform;
    this.linearStep = linearStep;
    this.system = system;
    problem = system.problem;
    equation = system.equation;
    resting = system.given().clamp(0);
    reference = findReference();
  }

  /** Sets the pressures, and leaves the host's equation posed. A fallback may call it again. */
  void apply() {
    // Where nothing drives a flow, rest is the answer, and any guess is worse.
    boolean guessed =
        problem.hasFirstGuess() && (reference > 0 || problem.accumulation().isPresent());
    if (guessed || !(reference > 0 && allowsTransform && transformed())) {
      plain(guessed);
    }
  }

  /**
   * Returns the residual of a reservoir at rest, which holds all that drives the flow, whatever the
   * units and the level of pressure. For a time step it is at least that of the previous pressures.
   */
  double reference() {
    return reference;
  }

  private double findReference() {
    double driven = uniformResidual(resting);
    if (problem.accumulation().isPresent()) {
      load(problem::previousPressure);
      return Math.max(driven, equation.residualNorm());
    } else if (resting != 0
        && problem.laws().stream().allMatch(PermeabilityLaw.Exponential.class::isInstance)) {
      double atZero = uniformResidual(0);
      return atZero < driven ? Math.max(atZero, SMALLEST_ZERO_SHARE * driven) : driven;
    }
    return driven;
  }

  /** Starts from the host's guess, or else from one uniform pressure. */
  private void plain(boolean fromGuess) {
    if (fromGuess) {
      load(problem::firstGuess);
    } else {
      system.fill(mostPermeable());
    }
    system.settle();
  }

  /** Returns the given pressure at which the rock conducts best, so that no inlet starts choked. */
  private double mostPermeable() {
    Interval given = system.given();
    double gain = 0;
    for (PermeabilityLaw law : problem.laws()) {
      double high = law.multiplier(given.high());
      double low = law.multiplier(given.low());
      gain += Double.isFinite(high + low) ? Math.log(high / low) : Double.NaN;
    }
    return gain > 0 ? given.high() : gain < 0 ? given.low() : resting;
  }

  /** Starts from the Kirchhoff transform, and returns true, if the problem has one. */
  private boolean transformed() {
    Optional<Kirchhoff> found = Kirchhoff.of(problem, system.given());
    if (found.isEmpty()
        || !Double.isFinite(
            found.get().potential(system.given().high())
                - found.get().potential(system.given().low()))) {
      return false;
    }
    Kirchhoff kirchhoff = found.get();
    system.pose(List.of(PermeabilityLaw.constant()), kirchhoff::potential);
    system.fill(kirchhoff.potential(resting));
    for (int step = 0, left = LINEAR_STEPS; left > 0 && step < MOST_LINEAR_STEPS; step++) {
      linearStep.run();
      system.enforce(equation);
      left = system.adapt(false) ? LINEAR_STEPS : left - 1;
    }
    Interval potentials = system.freePressures();
    beyondReach = !kirchhoff.reaches(potentials.low()) || !kirchhoff.reaches(potentials.high());
    double[] x = equation.editX();
    equation.team().forRanges(x.length, (from, to) -> kirchhoff.toPressures(x, from, to));
    system.pose();
    system.settle();
    return Double.isFinite(equation.residualNorm());
  }

  /** Returns whether the transformed problem needed a potential that no pressure has. */
  boolean isBeyondReach() {
    return beyondReach;
  }

  /** Refuses a law that gives no usable value at the present pressures. */
  void checkLaws() {
    if (Double.isFinite(equation.residualNorm())) {
      return;
    }
    for (int cell = 0; cell < problem.grid().cellCount(); cell++) {
      double pressure = equation.x()[system.discretization.layout.rowOf[cell]];
      double k = problem.laws().get(problem.region(cell)).multiplier(pressure);
      if (!(k >= 0 && Double.isFinite(k))) {
        throw new IllegalArgumentException(
            "cell "
                + cell
                + ": the permeability law gives "
                + k
                + " at the starting pressure "
                + pressure);
      }
    }
  }

  private double uniformResidual(double pressure) {
    system.fill(pressure);
    return system.discretization.steadyResidualNorm();
  }

  private void load(IntToDoubleFunction pressureOf) {
    system.fill(resting);
    int[] rowOf = system.discretization.layout.rowOf;
    double[] p = equation.editX();
    equation
        .team()
        .forRanges(
            problem.grid().cellCount(),
            (from, to) -> {
              for (int cell = from; cell < to; cell++) {
                p[rowOf[cell]] = pressureOf.applyAsDouble(cell);
              }
            });
    system.wells.balance();
  }
}
