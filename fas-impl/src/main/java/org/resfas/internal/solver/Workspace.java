package org.resfas.internal.solver;

import org.jspecify.annotations.Nullable;
import org.resfas.api.Option;
import org.resfas.internal.cycle.Iteration;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.darcy.Multigrid;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.globalization.GlobalizedSteps;
import org.resfas.internal.gradient.TransposedSolver;
import org.resfas.internal.parallel.Team;

/** The arrays of one solve at a time, kept so that the next allocates next to nothing. */
final class Workspace {
  final Team team;
  final SetUp setUp;
  final Discretization discretization;
  final Iteration iteration;
  final OneLevel oneLevel;

  private SetUp.Coarsened coarsened;
  private Multigrid multigrid;
  private @Nullable GlobalizedSteps globalizedSteps;
  private @Nullable TransposedSolver transposed;

  Workspace(Team team, SetUp setUp) {
    this.team = team;
    this.setUp = setUp;
    discretization =
        new Discretization(
            team, setUp.layout, setUp.parts.kernels(), () -> setUp.interpolation(team));
    oneLevel =
        new OneLevel(
            discretization,
            setUp.parts.oneLevelSafeguard(),
            setUp.options.get(Option.BACKTRACKING));
    coarsened = setUp.coarsened();
    int depth = setUp.method == NonlinearMethod.FAS ? setUp.options.get(Option.ANDERSON_DEPTH) : 0;
    // Clearing the fresh arrays is serial, and goes on beside the loading.
    CoarseSpaces spaces = coarsened.spaces();
    multigrid = team.both(() -> newMultigrid(spaces), discretization::preload).first();
    iteration = new Iteration(discretization.equation, depth);
  }

  SetUp.Coarsened coarsened() {
    return coarsened;
  }

  Multigrid multigrid() {
    return multigrid;
  }

  /** Most solves never need these, so they are made on demand. */
  GlobalizedSteps globalizedSteps() {
    globalizedSteps =
        globalizedSteps == null ? new GlobalizedSteps(discretization) : globalizedSteps;
    return globalizedSteps;
  }

  /** Returns the solver of adjoints, on the newest hierarchy. It too is made on demand. */
  TransposedSolver transposed() {
    use(setUp.coarsened());
    if (transposed == null || !transposed.follows(multigrid)) {
      transposed = new TransposedSolver(discretization, multigrid, setUp.parts, setUp.options);
    }
    return transposed;
  }

  @SuppressWarnings("ReferenceEquality") // A hierarchy is shared, never copied.
  void use(SetUp.Coarsened newest) {
    if (coarsened != newest) {
      coarsened = newest;
      multigrid = newMultigrid(newest.spaces());
    }
  }

  private Multigrid newMultigrid(CoarseSpaces spaces) {
    return spaces.newMultigrid(discretization.operator, discretization.equation, setUp.parts);
  }
}
