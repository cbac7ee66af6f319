package org.resfas.internal.sampling;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

/** Collects the edges of a finest level. */
final class EdgeList {
  private final IntStream.Builder ends = IntStream.builder();
  private final DoubleStream.Builder resistances = DoubleStream.builder();

  void addInner(int tail, int head, double tailResistance, double headResistance) {
    ends.add(tail).add(head);
    resistances.add(tailResistance).add(headResistance);
  }

  void addBoundary(int vertex, int group, double resistance) {
    addInner(vertex, Graph.boundary(group), resistance, 0);
  }

  TwoPointLevel level(int vertexCount) {
    Graph graph = Graph.of(Team.serial(), vertexCount, ends.build().toArray(), new BitSet());
    return new TwoPointLevel(graph, resistances.build().toArray());
  }
}
