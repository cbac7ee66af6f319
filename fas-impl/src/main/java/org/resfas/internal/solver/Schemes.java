package org.resfas.internal.solver;

import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.cycle.Iteration;
import org.resfas.internal.relaxation.Linearization;

/** The ways to iterate on one pressure system. */
final class Schemes {
  /** A sound cycle may raise the residual while it cuts the error, so some growth is allowed. */
  private static final double CYCLE_GROWTH = 2;

  private static final int CYCLE_PATIENCE = 10;
  private static final int NEWTON_PATIENCE = 15;

  private final Workspace workspace;
  private final PressureSystem system;
  private final SolverOptions options;

  Schemes(Workspace workspace, PressureSystem system) {
    this.workspace = workspace;
    this.system = system;
    options = workspace.setUp.options;
  }

  static double cycleGrowth(SolverOptions options) {
    return options.get(Option.BACKTRACKING) ? CYCLE_GROWTH : Double.POSITIVE_INFINITY;
  }

  void cycle() {
    workspace.multigrid().cycle().run();
  }

  /** Krylov relaxation is the paper's, and keeps the paper's safeguard. */
  Iteration.Scheme cycles() {
    Iteration.Scheme plain =
        new Iteration.Scheme(this::cycle, true, cycleGrowth(options), CYCLE_PATIENCE);
    return system.isLinear() || options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV
        ? plain
        : plain.with(care(this::carefulCycle));
  }

  Iteration.Scheme picard(boolean accelerated) {
    return workspace.oneLevel.picard(accelerated);
  }

  /** Newton's method, which takes care once a step is poor. */
  Iteration.Scheme newton(double target) {
    return workspace.oneLevel.newton(system.nullSpace, target).with(care(this::carefulNewtonStep));
  }

  /** Newton's method, held to an M-matrix, with limited steps and local solves. */
  Iteration.Scheme carefulNewton() {
    return newtonBy(this::carefulNewtonStep, Double.POSITIVE_INFINITY);
  }

  /**
   * Exact Newton with limited steps. Where a flux can fall as its drive grows, a cell has several
   * balanced pressures, and local solves may jump between them for ever.
   */
  Iteration.Scheme limitedNewton() {
    Runnable step =
        () -> {
          system.level();
          workspace.globalizedSteps().limit(() -> wholeStep(Linearization.NEWTON));
        };
    return newtonBy(step, Double.POSITIVE_INFINITY);
  }

  /** Exact Newton with a line search, which ends a flutter about a kink. */
  Iteration.Scheme searchingNewton() {
    Runnable step =
        () -> {
          system.level();
          wholeStep(Linearization.NEWTON);
        };
    return newtonBy(step, 1);
  }

  private Iteration.Care care(Runnable step) {
    return new Iteration.Care(step, system.discretization.operator::lastRevision);
  }

  private static Iteration.Scheme newtonBy(Runnable step, double growth) {
    return new Iteration.Scheme(step, false, growth, NEWTON_PATIENCE);
  }

  private void carefulCycle() {
    system.level();
    workspace.globalizedSteps().guard(workspace.multigrid().cycle()).run();
  }

  private void carefulNewtonStep() {
    system.level();
    workspace.globalizedSteps().take(() -> wholeStep(Linearization.MONOTONE_NEWTON));
  }

  private void wholeStep(Linearization kind) {
    workspace.oneLevel.undampedStep(system.nullSpace, kind);
  }
}
