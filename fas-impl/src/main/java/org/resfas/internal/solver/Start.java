package org.resfas.internal.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.darcy.FineLevel;
import org.resfas.internal.equation.Kirchhoff;
import org.resfas.internal.equation.Range;
import org.resfas.internal.equation.Wells;

/** Where an iteration begins, and the residual that its progress is measured against. */
final class Start {
  private static final int LINEAR_STEPS = 2;
  private static final int MOST_LINEAR_STEPS = 8;

  /** The residual at p = 0 counts for at least this share of that at the resting pressure. */
  private static final double SMALLEST_ZERO_SHARE = 1e-4;

  private final Posing posing;
  private final Problem problem;
  private final FineLevel fine;
  private final double[] scratch;

  /** The given pressure that is nearest to 0: where the reservoir would rest if left alone. */
  private final double resting;

  private boolean beyondReach;

  Start(Posing posing, Workspace workspace) {
    this.posing = posing;
    problem = posing.problem;
    fine = workspace.fine;
    scratch = workspace.start;
    resting = posing.given().clamp(0);
  }

  /**
   * Returns the residual of a reservoir at rest, which holds all that drives the flow, whatever the
   * units and the level of pressure. For a time step it is at least that of the previous pressures.
   */
  double reference() {
    double driven = uniformResidual(resting);
    if (problem.accumulation().isPresent()) {
      load(problem::previousPressure);
      return Math.max(driven, fine.residualNorm());
    } else if (resting != 0
        && problem.laws().stream().allMatch(PermeabilityLaw.Exponential.class::isInstance)) {
      double atZero = uniformResidual(0);
      return atZero < driven ? Math.max(atZero, SMALLEST_ZERO_SHARE * driven) : driven;
    }
    return driven;
  }

  /** Starts from the host's guess, or else from rest. */
  void plain(boolean fromGuess) {
    if (fromGuess) {
      load(problem::firstGuess);
    } else {
      posing.fill(resting);
    }
    fine.confine();
    posing.settleWells();
  }

  /** Starts from the Kirchhoff transform, and returns true, if the problem has one. */
  boolean transformed(Runnable linearStep) {
    Optional<Kirchhoff> found = Kirchhoff.of(problem, posing.given());
    if (found.isEmpty()
        || !Double.isFinite(
            found.get().potential(posing.given().high())
                - found.get().potential(posing.given().low()))) {
      return false;
    }
    Kirchhoff kirchhoff = found.get();
    posing.pose(List.of(PermeabilityLaw.constant()), kirchhoff::potential);
    posing.fill(kirchhoff.potential(resting));
    for (int step = 0, left = LINEAR_STEPS; left > 0 && step < MOST_LINEAR_STEPS; step++) {
      linearStep.run();
      fine.confine();
      left = posing.reviewWells(Wells.Trust.LITTLE, 0) ? LINEAR_STEPS : left - 1;
    }
    Range potentials = Range.of(fine.team, fine.x, posing.equation.held);
    beyondReach = !kirchhoff.reaches(potentials.low()) || !kirchhoff.reaches(potentials.high());
    fine.team.forRanges(fine.x.length, (from, to) -> kirchhoff.toPressures(fine.x, from, to));
    posing.pose();
    fine.confine();
    posing.settleWells();
    return Double.isFinite(fine.residualNorm());
  }

  /** Returns whether the transformed problem needed a potential that no pressure has. */
  boolean isBeyondReach() {
    return beyondReach;
  }

  /** Refuses a law that gives no usable value at the present pressures. */
  void checkLaws() {
    if (Double.isFinite(fine.residualNorm())) {
      return;
    }
    for (int cell = 0; cell < problem.grid().cellCount(); cell++) {
      double pressure = fine.x[posing.equation.network.nodeOf[cell]];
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
    posing.fill(pressure);
    return posing.equation.evaluate(fine.x, scratch, false);
  }

  private void load(IntToDoubleFunction pressureOf) {
    posing.fill(resting);
    int[] nodeOf = posing.equation.network.nodeOf;
    fine.team.forRanges(
        problem.grid().cellCount(),
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            fine.x[nodeOf[cell]] = pressureOf.applyAsDouble(cell);
          }
        });
    if (problem.grid().wellCount() > 0) {
      posing.balanceWells();
    }
  }
}
