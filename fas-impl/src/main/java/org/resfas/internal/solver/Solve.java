package org.resfas.internal.solver;

import java.util.Locale;
import org.resfas.api.Event;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.Status;
import org.resfas.internal.cycle.Goal;
import org.resfas.internal.cycle.Iteration;
import org.resfas.internal.cycle.Journal;
import org.resfas.internal.cycle.Report;
import org.resfas.internal.darcy.FineLevel;
import org.resfas.internal.equation.Jacobian;
import org.resfas.internal.parallel.Vectors;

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
  private final FineLevel fine;
  private final Journal journal;
  private final Posing posing;

  Solve(Workspace workspace, Problem problem, Monitor monitor) {
    this.workspace = workspace;
    this.problem = problem;
    options = workspace.setUp.options;
    method = workspace.setUp.method;
    fine = workspace.fine;
    journal = new Journal(options, monitor);
    workspace.use(workspace.setUp.spaces());
    posing = new Posing(workspace, problem, journal);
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
      posing.pose();
      status = solve();
    } catch (Posing.Unbalanced e) {
      posing.abandon();
      status = Status.UNBALANCED_SOURCES;
      cause = String.valueOf(e.getMessage());
      journal.referTo(fine.residualNorm());
    }
    Report report = journal.close(status, cause, fine.residualNorm());
    return new PressureResult(report, fine.team, posing.equation, posing.wells, fine.x);
  }

  private Status solve() {
    Start start = new Start(posing, workspace);
    double reference = start.reference();
    OneLevel oneLevel =
        new OneLevel(
            fine, options.get(Option.TOLERANCE) * reference, options.get(Option.BACKTRACKING));
    // Where nothing drives a flow, rest is the answer, and any guess is worse.
    boolean guessed =
        problem.hasFirstGuess() && (reference > 0 || problem.accumulation().isPresent());
    boolean transforms = !guessed && reference > 0 && options.get(Option.KIRCHHOFF_START);
    if (!(transforms
        && start.transformed(method == Method.FAS ? this::cycle : oneLevel.linear()))) {
      start.plain(guessed);
    }
    start.checkLaws();
    if (!(reference > 0 && Double.isFinite(reference))) {
      reference = fine.residualNorm();
    }
    journal.referTo(reference);
    journal.record(fine.residualNorm());
    Vectors.copy(fine.team, fine.x, workspace.start);

    Goal goal = new StoppingRule(posing, options, reference);
    Status status =
        switch (method) {
          case FAS -> cycles(goal);
          case PICARD -> iterate(oneLevel.picard(false), goal);
          case NEWTON -> iterate(oneLevel.newton(Jacobian.Kind.NEWTON), goal);
        };
    if (mayRecover(status) && options.get(Option.FALLBACKS)) {
      status = fallBack(status, oneLevel, goal, reference);
    }
    return mayRecover(status) && start.isBeyondReach() ? Status.NO_SOLUTION : status;
  }

  private Status cycles(Goal goal) {
    if (!options.get(Option.REFRESH)) {
      return iterate(cycleMethod(), goal);
    }
    Refresh refresh = new Refresh(goal, workspace, problem, journal);
    Status status = iterate(cycleMethod(), refresh);
    if (mayRecover(status) && refresh.rebuild()) {
      fine.set(workspace.start);
      posing.pose();
      status = iterate(cycleMethod(), goal);
    }
    return status;
  }

  private Status fallBack(Status failure, OneLevel oneLevel, Goal goal, double reference) {
    Status status = failure;
    if (method != Method.NEWTON) {
      announce(status, "Newton-Krylov");
      status = iterate(oneLevel.newton(Jacobian.Kind.MONOTONE), goal);
    }
    if (mayRecover(status)) {
      announce(status, "damped Picard iteration");
      fine.set(workspace.start);
      posing.pose();
      status = iterate(oneLevel.picard(true), goal);
    }
    if (mayRecover(status)) {
      announce(status, "continuation from the linear problem");
      Goal rough =
          new StoppingRule(
              posing,
              options
                  .with(Option.TOLERANCE, STAGE_TOLERANCE)
                  .with(Option.CELL_TOLERANCE, Double.POSITIVE_INFINITY),
              reference);
      status =
          Continuation.run(
              posing,
              fine,
              workspace.start,
              last ->
                  iterate(
                      oneLevel.newton(Jacobian.Kind.NEWTON).withPatience(STAGE_PATIENCE),
                      last ? goal : rough));
    }
    return status;
  }

  private Iteration.Method cycleMethod() {
    return new Iteration.Method(this::cycle, true, cycleGrowth(options), CYCLE_PATIENCE);
  }

  private void cycle() {
    workspace.multigrid().cycle();
  }

  private Status iterate(Iteration.Method how, Goal goal) {
    return workspace.iteration.run(how, goal, journal);
  }

  private void announce(Status failure, String remedy) {
    journal.note(
        Event.Kind.FALLBACK,
        "the iteration " + failure.name().toLowerCase(Locale.ROOT) + "; turning to " + remedy);
  }
}
