package org.resfas.internal.solver;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.equation.Network;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

/** All that the solves on one grid share. Thread-safe. */
final class SetUp {
  final Method method;
  final SolverOptions options;
  final Network network;

  private volatile CoarseSpaces spaces;
  private @Nullable List<SmoothedAggregation> interpolation;

  SetUp(Team team, Method method, Problem problem, SolverOptions options) {
    this.method = method;
    this.options = options;
    network = new Network(team, problem.grid());
    spaces = coarsen(team, network.level(team, problem));
    if (spaces.spaces().isEmpty() || options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV) {
      interpolation(team);
    }
  }

  CoarseSpaces spaces() {
    return spaces;
  }

  /** Builds the hierarchy anew, for the solves that follow. */
  CoarseSpaces refresh(Team team, TwoPointLevel finest) {
    CoarseSpaces fresh = coarsen(team, finest);
    spaces = fresh;
    return fresh;
  }

  /** Returns AMG's interpolation for the finest level. The cycle needs it only to fall back on. */
  synchronized List<SmoothedAggregation> interpolation(Team team) {
    if (interpolation == null) {
      interpolation = CoarseSpaces.interpolation(team, spaces.finest());
    }
    return interpolation;
  }

  private CoarseSpaces coarsen(Team team, TwoPointLevel finest) {
    return CoarseSpaces.build(
        team, finest, options, method == Method.FAS ? options.get(Option.LEVELS) : 1);
  }
}
