package org.resfas.internal.darcy;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.graph.Couplings;
import org.resfas.internal.hybrid.HybridLevel;
import org.resfas.internal.hybrid.HybridSolver;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Triangles;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.CoarseningOptions;

/** The hierarchy that a set-up builds. Immutable, so any number of solves may share it. */
public record CoarseSpaces(TwoPointLevel finest, List<Space> spaces) {
  /**
   * One coarse level.
   *
   * @param hybrid its hybrid form; null if its elements are lumped
   * @param pattern that of the matrix which is relaxed
   * @param interpolation for AMG on that matrix, where Krylov steps are taken
   */
  public record Space(
      Coarsening coarsening,
      @Nullable HybridLevel hybrid,
      Triangles pattern,
      List<SmoothedAggregation> interpolation) {}

  /**
   * Errors of the coarse operators add up from level to level, so below this share AMG takes over.
   */
  private static final int MOST_SHRINKING = 200;

  /** Builds up to {@code levels} levels, the finest included. */
  public static CoarseSpaces build(
      Team team, TwoPointLevel finest, SolverOptions options, int levels) {
    CoarseningOptions coarsening =
        new CoarseningOptions(
            options.get(Option.COARSENING_FACTOR),
            options.get(Option.MODES),
            options.get(Option.MODE_THRESHOLD),
            options.get(Option.TRACES),
            options.get(Option.WEIGHTING) == Option.Weighting.CONDUCTANCE,
            CoarseningOptions.PvTrace.SOLVED,
            options.get(Option.LUMPING)
                && options.get(Option.MODES) == 1
                && options.get(Option.TRACES) == 1);
    // A host that names a number of levels gets them, as far as there is anything to coarsen.
    int smallEnough =
        options.isSet(Option.LEVELS)
            ? 1
            : Math.max(
                SmoothedAggregation.DIRECT_SIZE, finest.graph().vertexCount() / MOST_SHRINKING);
    List<Coarsening> steps =
        Coarsening.hierarchy(
            team, finest, coarsening, levels, level -> level.graph().vertexCount() <= smallEnough);
    boolean krylov = options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV;
    List<Space> spaces = new ArrayList<>();
    for (Coarsening step : steps) {
      spaces.add(space(team, step, krylov || spaces.size() == steps.size() - 1));
    }
    return new CoarseSpaces(finest, List.copyOf(spaces));
  }

  private static Space space(Team team, Coarsening step, boolean solved) {
    if (step.coarse() instanceof ElementLevel elements) {
      HybridLevel hybrid = new HybridLevel(team, elements);
      return new Space(step, hybrid, hybrid.pattern(), HybridSolver.interpolation(team, hybrid));
    }
    TwoPointLevel level = (TwoPointLevel) step.coarse();
    Triangles pattern =
        Triangles.of(team, Couplings.of(team, level.graph()), step.quotient().schedule());
    return new Space(step, null, pattern, solved ? interpolation(team, level) : List.of());
  }

  /** Returns AMG's interpolation for a two-point level. */
  public static List<SmoothedAggregation> interpolation(Team team, TwoPointLevel level) {
    return SmoothedAggregation.levels(team, Assembly.laplacian(team, level), node -> true);
  }
}
