package org.resfas.internal.solver;

import java.util.Locale;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;

/** Provides one method under its name. */
abstract class MethodProvider implements SolverProvider {
  private final NonlinearMethod method;

  MethodProvider(NonlinearMethod method) {
    this.method = method;
  }

  @Override
  public final String name() {
    return method.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public final PressureSolver setUp(Problem problem, SolverOptions options) {
    return Solver.setUp(method, problem, options);
  }
}
