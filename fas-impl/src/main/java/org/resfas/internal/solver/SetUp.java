package org.resfas.internal.solver;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.darcy.CycleParts;
import org.resfas.internal.discretization.GridGraph;
import org.resfas.internal.discretization.GridLayout;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.lumping.LumpingOptions;
import org.resfas.internal.parallel.Team;

/** All that the solves on one grid share. Thread-safe. */
final class SetUp {
  /** Coarse spaces, the problem whose mobilities they were built from, and how finely. */
  record Coarsened(CoarseSpaces spaces, Problem basis, LumpingOptions lumping) {}

  final NonlinearMethod method;
  final SolverOptions options;
  final CycleParts parts;
  final GridLayout layout;
  private volatile Coarsened coarsened;
  private @Nullable List<SmoothedAggregation> interpolation;

  SetUp(Team team, NonlinearMethod method, Problem problem, SolverOptions options) {
    this.method = method;
    this.options = options;
    parts = new CycleParts(options);
    if (options.get(Option.KERNELS) == Option.KernelUse.VECTOR) {
      KernelChoice.awaitVectorKernels();
    }
    GridGraph graph = GridGraph.of(team, problem.grid());
    TwoPointLevel finest = graph.level(team, problem);
    Team.Both<Function<SlicedPattern, CoarseSpaces>, GridLayout> built =
        team.both(
            () -> coarsen(team, finest, LumpingOptions.DEFAULT),
            () -> new GridLayout(team, graph, finest));
    layout = built.second();
    coarsened = new Coarsened(built.first().apply(layout.pattern), problem, LumpingOptions.DEFAULT);
    if (coarsened.spaces.isEmpty() || options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV) {
      interpolation = CoarseSpaces.interpolation(team, layout.pattern, finest);
    }
  }

  private SetUp(SetUp original) {
    method = original.method;
    options = original.options;
    parts = original.parts;
    layout = original.layout;
    coarsened = original.coarsened;
    interpolation = original.interpolation;
  }

  /** Returns one that shares all that is built by now, and nothing that is built later. */
  synchronized SetUp copy() {
    return new SetUp(this);
  }

  Coarsened coarsened() {
    return coarsened;
  }

  /** Builds the hierarchy anew, for the solves that follow. */
  Coarsened refresh(Team team, TwoPointLevel finest, Problem problem, LumpingOptions lumping) {
    Coarsened fresh =
        new Coarsened(coarsen(team, finest, lumping).apply(layout.pattern), problem, lumping);
    coarsened = fresh;
    return fresh;
  }

  /** Returns AMG's interpolation for the finest level. The cycle needs it only to fall back on. */
  synchronized List<SmoothedAggregation> interpolation(Team team) {
    if (interpolation == null) {
      TwoPointLevel finest = GridGraph.of(team, layout.grid).level(team, coarsened.basis);
      interpolation = CoarseSpaces.interpolation(team, layout.pattern, finest);
    }
    return interpolation;
  }

  private Function<SlicedPattern, CoarseSpaces> coarsen(
      Team team, TwoPointLevel finest, LumpingOptions lumping) {
    return CoarseSpaces.coarsen(
        team,
        finest,
        options,
        method == NonlinearMethod.FAS ? options.get(Option.LEVELS) : 1,
        lumping);
  }
}
