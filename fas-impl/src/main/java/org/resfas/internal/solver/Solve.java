package org.resfas.internal.solver;

import java.util.Locale;
import org.resfas.api.Event;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.Status;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.cycle.ConvergenceReport;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Iteration;
import org.resfas.internal.cycle.StoppingCriterion;
import org.resfas.internal.relaxation.Linearization;

/** One solve: the start, the chosen method, and what is tried when that stalls. */
final class Solve {
  /** A sound cycle may raise the residual while it cuts the error, so some growth is allowed. */
  private static final double CYCLE_GROWTH = 2;

  private static final int CYCLE_PATIENCE = 8;
  private static final int STAGE_PATIENCE = 5;
  private static final double STAGE_TOLERANCE = 1e-5;

  private final Workspace workspace;
  private final Problem problem;
  private final SolverOptions options;
  private final Method method;
  private final Equation equation;
  private final ConvergenceHistory history;
  private final PressureSystem system;

  Solve(Workspace workspace, Problem problem, Monitor monitor) {
    this.workspace = workspace;
    this.problem = problem;
    options = workspace.setUp.options;
    method = workspace.setUp.method;
    equation = workspace.discretization.equation;
    history = new ConvergenceHistory(options, monitor);
    workspace.use(workspace.setUp.coarsened());
    system = new PressureSystem(workspace, problem, history);
  }

  static double cycleGrowth(SolverOptions options) {
    return options.get(Option.BACKTRACKING) ? CYCLE_GROWTH : Double.POSITIVE_INFINITY;
  }

  /** Returns whether another method might succeed where one ended like this. */
  static boolean mayRecover(Status status) {
    return status == Status.STALLED || status == Status.DIVERGED;
  }

  Result run() {
    Status status;
    String cause = "";
    try {
      system.pose();
      status = solve();
    } catch (PressureSystem.Unbalanced e) {
      system.abandon();
      status = Status.UNBALANCED_SOURCES;
      cause = String.valueOf(e.getMessage());
      history.referTo(equation.residualNorm());
    }
    ConvergenceReport report = history.close(status, cause, equation.residualNorm());
    return new PressureResult(report, system);
  }

  private Status solve() {
    OneLevel oneLevel = workspace.oneLevel;
    Runnable linearStep = method == Method.FAS ? this::cycle : oneLevel::linearStep;
    Start start = new Start(system, options.get(Option.KIRCHHOFF_START), linearStep);
    start.apply();
    start.checkLaws();
    double reference = start.reference();
    if (!(reference > 0 && Double.isFinite(reference))) {
      reference = equation.residualNorm();
    }
    history.referTo(reference);
    history.record(equation.residualNorm());

    double target = options.get(Option.TOLERANCE) * reference;
    StoppingCriterion criterion = new StoppingRule(system, options, reference);
    Status status =
        switch (method) {
          case FAS -> cycles(start, criterion);
          case PICARD -> iterate(oneLevel.picard(false), criterion);
          case NEWTON -> iterate(oneLevel.newton(Linearization.NEWTON, target), criterion);
        };
    if (mayRecover(status) && options.get(Option.FALLBACKS)) {
      status = fallBack(status, start, criterion, reference);
    }
    return mayRecover(status) && start.isBeyondReach() ? Status.NO_SOLUTION : status;
  }

  private Status cycles(Start start, StoppingCriterion criterion) {
    if (!options.get(Option.REFRESH)) {
      return iterate(cycleScheme(), criterion);
    }
    Refresh refresh = new Refresh(criterion, workspace, problem, history);
    Status status = iterate(cycleScheme(), refresh);
    if (mayRecover(status) && refresh.rebuild()) {
      start.apply();
      status = iterate(cycleScheme(), criterion);
    }
    return status;
  }

  private Status fallBack(
      Status failure, Start start, StoppingCriterion criterion, double reference) {
    double target = options.get(Option.TOLERANCE) * reference;
    OneLevel oneLevel = workspace.oneLevel;
    Status status = failure;
    if (method != Method.NEWTON) {
      announce(status, "Newton-Krylov");
      status = iterate(oneLevel.newton(Linearization.MONOTONE_NEWTON, target), criterion);
    }
    if (mayRecover(status)) {
      announce(status, "damped Picard iteration");
      start.apply();
      status = iterate(oneLevel.picard(true), criterion);
    }
    if (mayRecover(status)) {
      announce(status, "continuation from the linear problem");
      start.apply();
      StoppingCriterion rough =
          new StoppingRule(
              system,
              options
                  .with(Option.TOLERANCE, STAGE_TOLERANCE)
                  .with(Option.CELL_TOLERANCE, Double.POSITIVE_INFINITY),
              reference);
      status =
          Continuation.run(
              system,
              last ->
                  iterate(
                      oneLevel.newton(Linearization.NEWTON, target).withPatience(STAGE_PATIENCE),
                      last ? criterion : rough));
    }
    return status;
  }

  private Iteration.Scheme cycleScheme() {
    return new Iteration.Scheme(this::cycle, true, cycleGrowth(options), CYCLE_PATIENCE);
  }

  private void cycle() {
    workspace.multigrid().cycle().run();
  }

  private Status iterate(Iteration.Scheme scheme, StoppingCriterion criterion) {
    return workspace.iteration.run(scheme, system, criterion, history);
  }

  private void announce(Status failure, String remedy) {
    history.note(
        Event.Kind.FALLBACK,
        "the iteration " + failure.name().toLowerCase(Locale.ROOT) + "; turning to " + remedy);
  }
}
