package org.resfas.internal.level;

import org.resfas.internal.graph.Graph;

/**
 * A level with one unknown per vertex and edge, and diagonal element matrices.
 *
 * @param resistances one per half-edge; 0 on the outer half of a boundary edge
 */
public record TwoPointLevel(Graph graph, double[] resistances) implements MixedLevel {
  @Override
  public int firstMode(int vertex) {
    return vertex;
  }

  @Override
  public int firstTrace(int edge) {
    return edge;
  }
}
