package org.resfas.internal.solver;

import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.Status;
import org.resfas.internal.cycle.Adaptation;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Scheme;
import org.resfas.internal.cycle.StoppingCriterion;

/** One solve: the start, the chosen method, and what is tried when that stalls. */
final class Solve {
  private final Workspace workspace;
  private final SolverOptions options;
  private final NonlinearMethod method;
  private final Equation equation;
  private final ConvergenceHistory history;
  private final PressureSystem system;
  private final Schemes schemes;

  Solve(Workspace workspace, Problem problem, Monitor monitor) {
    this.workspace = workspace;
    options = workspace.setUp.options;
    method = workspace.setUp.method;
    equation = workspace.discretization.equation;
    history = new ConvergenceHistory(options, monitor);
    workspace.use(workspace.setUp.coarsened());
    system = new PressureSystem(workspace, problem, history);
    schemes = new Schemes(workspace, system);
  }

  Result run() {
    try {
      system.pose();
      return solve();
    } catch (PressureSystem.Unbalanced e) {
      system.abandon();
      history.referTo(equation.residualNorm());
      return fail(Status.UNBALANCED_SOURCES, String.valueOf(e.getMessage()));
    }
  }

  private Result solve() {
    Runnable linearStep =
        method == NonlinearMethod.FAS ? schemes::cycle : workspace.oneLevel::linearStep;
    Start start = new Start(system, options.get(Option.KIRCHHOFF_START), linearStep);
    start.apply();
    start.checkLaws();
    double reference = start.reference();
    if (!(reference > 0 && Double.isFinite(reference))) {
      reference = equation.residualNorm();
    }
    history.referTo(reference);
    history.record(equation.residualNorm());
    PressureCriterion rule = new PressureCriterion(system, options, reference);
    Status status =
        switch (method) {
          case FAS -> cycles(rule);
          case PICARD -> iterate(schemes.picard(), rule);
          case NEWTON -> iterate(schemes.newton(rule.target()), rule);
        };
    if (Fallbacks.mayRecover(status) && options.get(Option.FALLBACKS)) {
      status =
          new Fallbacks(workspace.iteration, system, schemes, history, start, rule).run(status);
    }
    if (status != Status.CONVERGED) {
      status = Fallbacks.mayRecover(status) && start.isBeyondReach() ? Status.NO_SOLUTION : status;
      return fail(status, Diagnosis.of(system.discretization));
    }
    Refinement.Outcome refined = rule.refine();
    return close(
        refined.doubt().isEmpty() ? status : Status.ROUNDING_LIMIT, refined.doubt(), refined);
  }

  private Status cycles(StoppingCriterion criterion) {
    Adaptation adaptation =
        options.get(Option.REFRESH) ? new Refresh(criterion, workspace, system, history) : system;
    return workspace.iteration.run(schemes.cycles(), system, adaptation, criterion, history);
  }

  private Status iterate(Scheme scheme, StoppingCriterion criterion) {
    return workspace.iteration.run(scheme, system, system, criterion, history);
  }

  private Result fail(Status status, String details) {
    return close(status, details, Refinement.Outcome.unrefined(equation));
  }

  private Result close(Status status, String details, Refinement.Outcome refined) {
    return new PressureResult(
        history.close(status, details, equation.residualNorm()), system, refined);
  }
}
