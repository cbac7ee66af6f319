package org.resfas.internal.darcy.lumped;

import org.resfas.internal.graph.Graph;
import org.resfas.internal.layout.DomainDecomposition;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.layout.Wavefronts;
import org.resfas.internal.lumping.Lumping;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/**
 * A coarse level with diagonal element matrices, and how it lies over the next finer one. It keeps
 * only what a cycle needs, in the order of its own rows, so that transfers stream through memory.
 * Immutable.
 *
 * @param aggregateOf the coarse row of each fine row; padding belongs to padding
 * @param members the fine rows of each coarse row
 * @param weights for each of those, its share of its aggregate's weight
 */
public record LumpedSpace(
    SlicedPattern pattern,
    int[] aggregateOf,
    IndexGroups members,
    float[] weights,
    EdgeToFaceMap faces) {
  private static final int GRAIN = Team.GRAIN / 8;

  public static LumpedSpace of(Team team, SlicedPattern finer, Lumping step) {
    Graph graph = step.coarse().graph();
    IndexGroups vertices = step.members();
    SlicedPattern pattern =
        SlicedPattern.of(team, new DomainDecomposition(team, graph, step.coarse()::conductance));
    int[] vertexOf = pattern.rows().vertexOf();
    int[] start =
        IndexGroups.offsets(
            vertexOf.length,
            row -> vertexOf[row] == Wavefronts.PADDING ? 0 : vertices.size(vertexOf[row]));
    LumpedSpace space =
        new LumpedSpace(
            pattern,
            new int[finer.rowCount()],
            new IndexGroups(start, new int[vertices.items().length]),
            new float[vertices.items().length],
            EdgeToFaceMap.of(team, finer, pattern, step));
    team.forRanges(
        vertices.count(),
        GRAIN,
        (from, to) -> space.enterMembers(finer.rows().rowOf(), step, from, to));
    return space;
  }

  private void enterMembers(int[] fineRowOf, Lumping step, int from, int to) {
    int[] start = step.members().start();
    int[] vertices = step.members().items();
    for (int aggregate = from; aggregate < to; aggregate++) {
      int row = pattern.rows().rowOf()[aggregate];
      double total = 0;
      for (int m = start[aggregate]; m < start[aggregate + 1]; m++) {
        total += step.weights()[vertices[m]];
      }
      for (int m = start[aggregate], k = members.start()[row]; m < start[aggregate + 1]; m++, k++) {
        members.items()[k] = fineRowOf[vertices[m]];
        aggregateOf[fineRowOf[vertices[m]]] = row;
        weights[k] = (float) (step.weights()[vertices[m]] / total);
      }
    }
  }
}
