package org.resfas.internal.gradient;

import java.util.Map;
import org.resfas.api.Gradient;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.Status;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.discretization.NullSpace;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;

/**
 * One adjoint solve, by iterative refinement: the residual of the {@link AdjointEquation} is solved
 * for a correction, until the adjoint has settled and the residual is small beside the terms that
 * it balances. One round does, unless rounding hides a part of the equation from the matrix.
 */
public final class AdjointSolve {
  private static final int MOST_ROUNDS = 10;

  /** Later rounds only mend what rounding has spoilt, so each need gain no more than this. */
  private static final double FORCING = 1e-4;

  /** Rounding keeps one round from a smaller tolerance, even where its residual says otherwise. */
  private static final double ROUNDING = 1e-12;

  /** The last step must be this share of the root of the tolerance, relative to the adjoint. */
  private static final double SETTLED = 0.01;

  /** The terms of a constant objective all vanish. They count as none below this of their start. */
  private static final double VANISHED = 1e-28;

  private final TransposedSolver solver;
  private final Team team;
  private final ConvergenceHistory history;
  private final double tolerance;
  private final ForwardState state;
  private final Fluxes fluxes;
  private final OutputDerivatives objective;
  private final FloatingRegions floating;
  private final AdjointEquation equation;

  /** By row: the residual, and in turn the correction that it asks for. */
  private final double[] r;

  /** By floating region. */
  private final double[] multipliers;

  private AdjointSolve(
      TransposedSolver solver,
      ForwardState state,
      Map<Gradient.Output, double[]> derivatives,
      Monitor monitor) {
    this.solver = solver;
    this.state = state;
    history = new ConvergenceHistory(solver.options, monitor);
    tolerance = Math.max(solver.options.get(Option.TOLERANCE), Math.ulp(1.0));
    Discretization discretization = solver.discretization;
    team = discretization.team;
    NullSpace nullSpace = state.replay(discretization);
    objective =
        OutputDerivatives.of(
            derivatives, state, discretization.immobileConnections(state.cells().pressures()));
    fluxes = new Fluxes(team, state);
    equation = new AdjointEquation(discretization, state, fluxes, objective);
    floating = new FloatingRegions(discretization, state, nullSpace);
    solver.update(floating.all());
    r = new double[discretization.layout.rowCount()];
    multipliers = new double[floating.all().size()];
  }

  /** Returns the gradient of an objective, given its derivatives by a solution's outputs. */
  public static Gradient run(
      TransposedSolver solver,
      ForwardState state,
      Map<Gradient.Output, double[]> derivatives,
      Monitor monitor) {
    return new AdjointSolve(solver, state, derivatives, monitor).refine();
  }

  private Gradient refine() {
    double reference = evaluate();
    double floor = VANISHED * equation.largestTerm();
    double root = Math.sqrt(tolerance);
    history.referTo(reference);
    history.record(reference);
    double norm = reference;
    for (int round = 0; round < MOST_ROUNDS && norm != 0; round++) {
      Status status =
          solver.solve(r, round == 0 ? tolerance : FORCING, SETTLED * root, reference, history);
      floating.centre(r);
      equation.correct(r);
      norm = evaluate();
      if (status != Status.CONVERGED) {
        return close(status, norm);
      } else if ((round > 0 || tolerance >= ROUNDING)
          && solver.lastStep() <= SETTLED * root * VectorOps.largest(team, equation.adjoints)
          && VectorOps.sumOfSizes(team, r) <= root * equation.largestTerm() + floor) {
        return close(status, norm);
      }
    }
    return close(norm == 0 ? Status.CONVERGED : Status.ROUNDING_LIMIT, norm);
  }

  private double evaluate() {
    equation.evaluate(r);
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = floating.all().get(i).project(r);
    }
    return VectorOps.norm(team, r);
  }

  private Gradient close(Status status, double norm) {
    int cells = state.problem().grid().cellCount();
    double[] byWellPressure = new double[state.wellModes().length];
    for (int well = 0; well < byWellPressure.length; well++) {
      byWellPressure[well] = state.isHeld(well) ? equation.residuals[cells + well] : 0;
    }
    double byDatum = 0;
    for (int i = 0; status == Status.CONVERGED && i < multipliers.length; i++) {
      FloatingRegions.Region region = floating.all().get(i);
      if (region.setBy() == FloatingRegions.DATUM) {
        byDatum += multipliers[i];
      } else if (region.setBy() != FloatingRegions.NOTHING) {
        byWellPressure[region.setBy()] = multipliers[i];
      } else if (Math.abs(multipliers[i])
          > Math.max(tolerance, ROUNDING) * equation.largestTerm()) {
        throw new IllegalArgumentException(
            "the objective depends on the level of pressure around "
                + solver.discretization.layout.name(region.rows()[0])
                + ", which nothing fixes");
      }
    }
    return new AdjointGradient(
        history.close(status, "", norm),
        state,
        fluxes,
        new AdjointGradient.Solution(
            equation.adjoints,
            equation.worths,
            floating.labels(),
            AdjointEquation.capacities(team, state.problem(), state.problem()::previousPressure),
            objective.byWellRate(),
            objective.byConnectionHead(),
            byWellPressure,
            byDatum));
  }
}
