package org.resfas.internal.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Aggregation;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Partition;
import org.resfas.internal.graph.Quotient;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.parallel.Team;

/**
 * One step down a hierarchy: a level, the next coarser one, and the basis that joins them. See
 * {@link VertexTransfer}, {@link EdgeTransfer} and {@link FluxInterpolation} for its use. Immutable
 * once built.
 *
 * @param weights W, by fine vertex
 * @param modes for each aggregate, its modes after the constant, over the modes of its members in
 *     turn. They are W-orthogonal, and each has the W-norm of the constant
 * @param traces for each face, its traces, over the traces of its fine half-edges in turn
 * @param potentials for each aggregate, what drives each of its local fluxes: the pressures of its
 *     members on a two-point level, and the drives of their local fluxes on a dense one
 */
public record Coarsening(
    MixedLevel fine,
    MixedLevel coarse,
    Quotient quotient,
    double[] weights,
    double[][][] modes,
    double[][][] traces,
    double[][][] potentials) {
  /** The share of the strongest below which an edge is weak, and the share of edges that may be. */
  private static final double WEAK = 0.05;

  private static final double MOST_WEAK = 0.01;

  /**
   * Coarsens again and again, until there are {@code levels} levels, or the last one is small
   * enough, or it no longer shrinks.
   */
  public static List<Coarsening> hierarchy(
      Team team,
      MixedLevel finest,
      CoarseningOptions options,
      int levels,
      Predicate<MixedLevel> smallEnough) {
    List<Coarsening> steps = new ArrayList<>();
    for (MixedLevel level = finest; steps.size() + 1 < levels && !smallEnough.test(level); ) {
      boolean evenly = steps.isEmpty() && !options.byConductance() && isMild(level);
      Partition partition =
          evenly
              ? aggregateEvenly(team, level.graph(), options.factor())
              : aggregate(team, level, options.factor());
      if (!partition.shrinks()) {
        break;
      }
      steps.add(
          steps.isEmpty()
              ? of(team, level, partition, options)
              : steps.get(steps.size() - 1).next(team, partition, options));
      level = steps.get(steps.size() - 1).coarse;
    }
    return steps;
  }

  /** Returns aggregates of about {@code factor} vertices, along a level's strong edges. */
  public static Partition aggregate(Team team, MixedLevel level, int factor) {
    return Aggregation.of(
        team,
        level.graph(),
        level.incidentConductances(team),
        factor,
        Aggregation.Criteria.LENIENT);
  }

  /** The paper's aggregates ignore the rock, so they are compact and have fewer faces. */
  private static Partition aggregateEvenly(Team team, Graph graph, int factor) {
    return Aggregation.of(
        team, graph, graph.byIncidence(team, edge -> 1), factor, Aggregation.Criteria.LENIENT);
  }

  /**
   * Returns whether hardly any edge is far weaker than another of its vertex, as across a barrier.
   */
  private static boolean isMild(MixedLevel level) {
    int[] ends = level.graph().ends();
    int[] inner =
        IntStream.range(0, ends.length).filter(h -> ends[h] >= 0 && ends[h ^ 1] >= 0).toArray();
    double[] strongest = new double[level.graph().vertexCount()];
    for (int half : inner) {
      strongest[ends[half]] = Math.max(strongest[ends[half]], level.conductance(half / 2));
    }
    return Arrays.stream(inner)
            .filter(h -> level.conductance(h / 2) < WEAK * strongest[ends[h]])
            .count()
        <= MOST_WEAK * inner.length;
  }

  /** Coarsens the finest level by given, connected aggregates. */
  public static Coarsening of(
      Team team, MixedLevel finest, Partition partition, CoarseningOptions options) {
    double[] ones = new double[options.byConductance() ? 0 : finest.graph().vertexCount()];
    Arrays.fill(ones, 1);
    return build(team, finest, ones, partition, options);
  }

  /** Coarsens this step's coarse level by given, connected aggregates. */
  public Coarsening next(Team team, Partition partition, CoarseningOptions options) {
    double[] cells = new double[coarse.graph().vertexCount()];
    for (int v = 0; !options.byConductance() && v < weights.length; v++) {
      cells[quotient.aggregateOf()[v]] += weights[v];
    }
    return build(team, coarse, cells, partition, options);
  }

  private static Coarsening build(
      Team team, MixedLevel level, double[] cells, Partition partition, CoarseningOptions options) {
    double[] weights = options.byConductance() ? level.vertexConductances(team) : cells;
    Quotient quotient = Quotient.of(team, level.graph(), partition);
    return new Coarsener(team, level, weights, quotient, options).run();
  }
}
