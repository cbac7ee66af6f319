package org.resfas.internal.solver;

import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;

/** Nonlinear multigrid as a V-cycle with Picard relaxation on every level. */
public final class FasPicardProvider implements SolverProvider {
  @Override
  public String name() {
    return "fas-picard";
  }

  @Override
  public PressureSolver setUp(Problem problem, SolverOptions options) {
    return Solver.setUp(
        NonlinearMethod.FAS,
        problem,
        options
            .with(Option.CYCLE, Option.Cycle.V)
            .with(Option.FINE_LINEARIZATION, Option.Linearization.PICARD)
            .with(Option.COARSE_LINEARIZATION, Option.Linearization.PICARD));
  }
}
