package org.resfas.internal.lumping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.resfas.internal.graph.Aggregation;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Partition;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/**
 * One step down a lumped hierarchy. An aggregate has one face for each aggregate and each boundary
 * group that it touches. Immutable once built.
 *
 * @param members the vertices of each aggregate
 * @param weights by fine vertex, its share in sources and means
 * @param sideOf for each fine edge, the coarse half-edge that its tail lies on; -1 inside
 *     aggregates
 * @param faceConductances for each coarse edge, the sum of the conductances of its fine edges
 */
public record Lumping(
    TwoPointLevel fine,
    TwoPointLevel coarse,
    int[] aggregateOf,
    IndexGroups members,
    double[] weights,
    int[] sideOf,
    double[] faceConductances) {
  /**
   * Coarsens again and again, until there are {@code levels} levels, or the last one has at most
   * {@code smallEnough} vertices, or it no longer shrinks.
   *
   * @param byConductance whether a vertex's weight is its conductance, or else its number of cells
   */
  public static List<Lumping> hierarchy(
      Team team,
      TwoPointLevel finest,
      int factor,
      LumpingOptions lumping,
      boolean byConductance,
      int levels,
      int smallEnough) {
    List<Lumping> steps = new ArrayList<>();
    TwoPointLevel level = finest;
    while (steps.size() + 1 < levels && level.graph().vertexCount() > smallEnough) {
      double[] conductances = level.incidentConductances(team);
      Partition partition =
          Aggregation.of(team, level.graph(), conductances, factor, lumping.criteria());
      if (!partition.shrinks()) {
        break;
      }
      double[] weights =
          byConductance
              ? level.graph().incidence().sums(team, conductances)
              : cellCounts(steps, level);
      steps.add(of(team, level, conductances, partition, weights, lumping.throughFlow()));
      level = steps.get(steps.size() - 1).coarse;
    }
    return steps;
  }

  /** Coarsens a level by connected aggregates, given its incident conductances. */
  private static Lumping of(
      Team team,
      TwoPointLevel fine,
      double[] conductances,
      Partition partition,
      double[] weights,
      double throughFlow) {
    int count = partition.count();
    IndexGroups members = IndexGroups.byKey(team, partition.aggregateOf(), count);
    int[] placeOf = members.places(team, weights.length);
    int[] sideOf = new int[fine.graph().edgeCount()];
    Sides[] parts = new Sides[team.pieces(count, Sides.GRAIN)];
    team.forEach(
        parts.length,
        piece -> {
          int from = Team.cut(count, parts.length, piece);
          int to = Team.cut(count, parts.length, piece + 1);
          Lumper lumper =
              new Lumper(
                  fine,
                  conductances,
                  partition.aggregateOf(),
                  members,
                  placeOf,
                  weights,
                  sideOf,
                  throughFlow);
          parts[piece] = lumper.lump(from, to);
        });

    Sides sides = Sides.join(team, parts);
    BitSet solitary = new BitSet();
    fine.graph().solitary().stream().forEach(v -> solitary.set(partition.aggregateOf()[v]));
    Graph graph = sides.pair(team, solitary);
    int[] ends = fine.graph().ends();
    team.forRanges(
        sideOf.length,
        (from, to) -> {
          for (int e = from; e < to; e++) {
            int first = sideOf[e] == 0 ? 0 : sides.start()[partition.aggregateOf()[ends[2 * e]]];
            sideOf[e] = sideOf[e] == 0 ? -1 : graph.incidence().items()[first + sideOf[e] - 1];
          }
        });
    double[] resistances = new double[graph.ends().length];
    double[] faceConductances = new double[graph.edgeCount()];
    sides.copyToHalves(team, graph, resistances, faceConductances);
    TwoPointLevel coarse = new TwoPointLevel(graph, resistances);
    return new Lumping(
        fine, coarse, partition.aggregateOf(), members, weights, sideOf, faceConductances);
  }

  private static double[] cellCounts(List<Lumping> steps, TwoPointLevel level) {
    double[] cells = new double[level.graph().vertexCount()];
    if (steps.isEmpty()) {
      Arrays.fill(cells, 1);
    } else {
      Lumping last = steps.get(steps.size() - 1);
      for (int v = 0; v < last.weights.length; v++) {
        cells[last.aggregateOf[v]] += last.weights[v];
      }
    }
    return cells;
  }
}
