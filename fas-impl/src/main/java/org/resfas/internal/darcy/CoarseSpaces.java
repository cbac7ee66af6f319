package org.resfas.internal.darcy;

import java.util.Arrays;
import java.util.List;
import org.resfas.api.Hierarchy;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.layout.Wavefronts;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.CoarseningOptions;

/** The coarse levels that a set-up builds. Immutable, so any number of solves may share them. */
public interface CoarseSpaces {
  /**
   * Errors of the coarse operators add up from level to level, so below this share AMG takes over.
   */
  int MOST_SHRINKING = 200;

  boolean isEmpty();

  /** Returns the size of each coarse level. */
  List<Hierarchy.Level> sizes();

  /** Returns the aggregate of each of the finest graph's vertices, on a level from 1 up. */
  int[] aggregates(int level);

  /** Allocates the working levels of one solve at a time, below the given finest one. */
  Multigrid newMultigrid(Discretization finest, CycleParts parts);

  /** Builds up to {@code levels} levels, the finest included. */
  static CoarseSpaces build(
      Team team, SlicedPattern pattern, TwoPointLevel finest, SolverOptions options, int levels) {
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
    return coarsening.lumped() || steps.isEmpty()
        ? LumpedSpaces.of(
            team, pattern, steps, options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV)
        : SpectralSpaces.of(team, steps);
  }

  /** Returns AMG's interpolation for a two-point level, in the rows of its pattern. */
  static List<SmoothedAggregation> interpolation(
      Team team, SlicedPattern pattern, TwoPointLevel level) {
    Wavefronts rows = pattern.rows();
    return SmoothedAggregation.levels(
        team, Assembly.laplacian(team, level, rows.rowOf(), rows.vertexOf()), row -> true);
  }

  /** Returns the size of a two-point level. */
  static Hierarchy.Level sizeOf(SlicedPattern pattern) {
    int vertices = pattern.rows().rowOf().length;
    long couplings = Arrays.stream(pattern.columns()).filter(column -> column != 0).count();
    int faces = (int) (couplings / 2) + pattern.boundary().items().length;
    return new Hierarchy.Level(vertices, faces, vertices, faces, vertices + couplings);
  }
}
