package org.resfas.internal.level;

import org.resfas.internal.graph.Graph;
import org.resfas.internal.parallel.Team;

/**
 * A level with one unknown per vertex and edge, and diagonal element matrices.
 *
 * @param resistances one per half-edge; 0 on the outer half of a boundary edge
 * @param conductances one per edge: the inverse of its two resistances' sum
 */
public record TwoPointLevel(Graph graph, double[] resistances, double[] conductances)
    implements MixedLevel {
  public static TwoPointLevel of(Team team, Graph graph, double[] resistances) {
    return new TwoPointLevel(graph, resistances, MixedLevel.inSeries(team, resistances));
  }

  @Override
  public double conductance(int edge) {
    return conductances[edge];
  }

  @Override
  public double[] conductances(Team team) {
    return conductances;
  }

  @Override
  public int firstMode(int vertex) {
    return vertex;
  }

  @Override
  public int firstTrace(int edge) {
    return edge;
  }
}
