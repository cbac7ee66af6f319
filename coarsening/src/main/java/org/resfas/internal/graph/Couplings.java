package org.resfas.internal.graph;

import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;
import org.resfas.internal.sparse.SparseMatrix;

/** The pattern of a graph's Laplacian. */
public final class Couplings {
  private Couplings() {}

  /** Returns each vertex's neighbours and itself, sorted, and each once. */
  public static Groups of(Team team, Graph graph) {
    int[] start = graph.incidence().start();
    int[] halves = graph.incidence().items();
    return SparseMatrix.ofPattern(
            team,
            graph.vertexCount(),
            graph.vertexCount(),
            (v, row) -> {
              for (int k = start[v]; k < start[v + 1]; k++) {
                int other = graph.ends()[halves[k] ^ 1];
                row.add(other < 0 ? v : other, 1);
              }
              row.add(v, 1);
            })
        .pattern();
  }
}
