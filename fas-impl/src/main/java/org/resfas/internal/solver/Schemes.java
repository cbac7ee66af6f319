package org.resfas.internal.solver;

import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.cycle.Scheme;
import org.resfas.internal.relaxation.Linearization;

/** The ways to iterate on one pressure system. */
final class Schemes {
  /** A sound cycle may raise the residual while it cuts the error, so some growth is allowed. */
  private static final double CYCLE_GROWTH = 2;

  /** A sound cycle halves the residual at once, so this many without progress are a stall. */
  private static final int CYCLE_PATIENCE = 10;

  /** Limited steps are short, so the fallbacks get longer. */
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

  /** Krylov relaxation, as in the paper preset, backtracks instead of being globalized. */
  Scheme cycles() {
    Scheme plain = new Scheme(this::cycle, true, cycleGrowth(options), CYCLE_PATIENCE);
    return system.isLinear() || options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV
        ? plain
        : plain.with(globalization(this::globalizedCycle));
  }

  Scheme picard() {
    return workspace.oneLevel.picard();
  }

  /** Newton's method, which is globalized once a step stagnates. */
  Scheme newton(double target) {
    return workspace
        .oneLevel
        .newton(system.nullSpace, target)
        .with(globalization(this::globalizedNewtonStep));
  }

  /** Newton's method, held to an M-matrix, with limited steps and local solves. */
  Scheme globalizedNewton() {
    return newtonBy(this::globalizedNewtonStep, Double.POSITIVE_INFINITY);
  }

  /**
   * Exact Newton with limited steps. Where a flux can fall as its drive grows, a cell has several
   * balanced pressures, and local solves may jump between them for ever.
   */
  Scheme limitedNewton() {
    Runnable step =
        () -> {
          system.rebalance();
          workspace.globalizedSteps().limit(() -> wholeStep(Linearization.NEWTON));
        };
    return newtonBy(step, Double.POSITIVE_INFINITY);
  }

  /** Exact Newton with a line search, which ends a flutter about a kink. */
  Scheme searchingNewton() {
    Runnable step =
        () -> {
          system.rebalance();
          wholeStep(Linearization.NEWTON);
        };
    return newtonBy(step, 1);
  }

  private Scheme.Globalization globalization(Runnable step) {
    return new Scheme.Globalization(step, system.discretization.operator::lastRevision);
  }

  private static Scheme newtonBy(Runnable step, double growth) {
    return new Scheme(step, false, growth, NEWTON_PATIENCE);
  }

  private void globalizedCycle() {
    system.rebalance();
    workspace.globalizedSteps().guard(workspace.multigrid().cycle()).run();
  }

  private void globalizedNewtonStep() {
    system.rebalance();
    workspace.globalizedSteps().take(() -> wholeStep(Linearization.MONOTONE_NEWTON));
  }

  private void wholeStep(Linearization kind) {
    workspace.oneLevel.undampedStep(system.nullSpace, kind);
  }
}
