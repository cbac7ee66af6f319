package org.resfas.internal.darcy;

import java.util.List;
import java.util.function.Function;
import org.resfas.api.Hierarchy;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.dense.DenseLibraries;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.layout.Wavefronts;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.lumping.Lumping;
import org.resfas.internal.lumping.LumpingOptions;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.CoarseningOptions;
import org.resfas.internal.twopoint.TwoPointOperator;

/** The coarse levels that a set-up builds. Immutable, so any number of solves may share them. */
public interface CoarseSpaces {
  boolean isEmpty();

  /** Returns the size of each coarse level. */
  List<Hierarchy.Level> sizes();

  /** Returns the aggregate of each of the finest graph's vertices, on a level from 1 up. */
  int[] aggregates(int level);

  /** Allocates the working levels of one solve at a time, below the given finest one. */
  Multigrid newMultigrid(TwoPointOperator finest, Equation equation, CycleParts parts);

  /**
   * Builds up to {@code levels} levels, the finest included. The result still has to be laid over
   * the finest level's pattern, which can therefore be made at the same time.
   *
   * @param lumping dense levels take from it only the size of the coarsest level
   */
  static Function<SlicedPattern, CoarseSpaces> coarsen(
      Team team, TwoPointLevel finest, SolverOptions options, int levels, LumpingOptions lumping) {
    // A host that names a number of levels gets them, as far as there is anything to coarsen.
    int smallEnough =
        options.isSet(Option.LEVELS)
            ? 1
            : Math.max(
                SmoothedAggregation.DIRECT_SIZE,
                finest.graph().vertexCount() / lumping.mostShrinking());
    int factor = options.get(Option.COARSENING_FACTOR);
    int modes = options.get(Option.MODES);
    int traces = options.get(Option.TRACES);
    boolean byConductance = options.get(Option.WEIGHTING) == Option.Weighting.CONDUCTANCE;
    if (lumps(options)) {
      List<Lumping> steps =
          Lumping.hierarchy(team, finest, factor, lumping, byConductance, levels, smallEnough);
      boolean krylov = options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV;
      return pattern -> LumpedSpaces.of(team, pattern, steps, krylov);
    }
    DenseLibraries.require();
    CoarseningOptions spectral =
        new CoarseningOptions(
            factor, modes, options.get(Option.MODE_THRESHOLD), traces, byConductance);
    List<Coarsening> steps =
        Coarsening.hierarchy(
            team, finest, spectral, levels, level -> level.graph().vertexCount() <= smallEnough);
    return pattern ->
        steps.isEmpty()
            ? LumpedSpaces.of(team, pattern, List.of(), false)
            : SpectralSpaces.of(team, steps);
  }

  /** A host that has chosen the size of aggregates, or dense elements, keeps its choice. */
  static boolean mayEnrich(SolverOptions options) {
    return lumps(options) && !options.isSet(Option.COARSENING_FACTOR);
  }

  /** Returns whether options ask for lumped levels. */
  static boolean lumps(SolverOptions options) {
    return options.get(Option.LUMPING)
        && options.get(Option.MODES) == 1
        && options.get(Option.TRACES) == 1;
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
    int faces = pattern.edgeCount();
    long couplings = 2L * (faces - pattern.boundary().items().length);
    return new Hierarchy.Level(vertices, faces, vertices, faces, vertices + couplings);
  }
}
