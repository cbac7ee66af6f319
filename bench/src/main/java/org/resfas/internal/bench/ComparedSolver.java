package org.resfas.internal.bench;

import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;

/** The solvers that are compared. */
public enum ComparedSolver {
  FAS("fas"),
  FAS_PICARD("fas-picard"),
  PAPER("fas"),
  PICARD("picard"),
  NEWTON("newton");

  private final String provider;

  ComparedSolver(String provider) {
    this.provider = provider;
  }

  PressureSolver setUp(Model model, Problem problem) {
    SolverOptions options = this == PAPER ? SolverOptions.paper() : SolverOptions.defaults();
    return SolverProvider.named(provider).setUp(problem, model.threaded(options));
  }
}
