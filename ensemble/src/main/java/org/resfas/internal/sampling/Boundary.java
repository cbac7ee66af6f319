package org.resfas.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.TwoPointLevel;

/** Puts pressure faces into groups that may merge: of one pressure, and all outlet or none. */
final class Boundary {
  private record Group(double pressure, boolean outlet) {}

  private final Flow flow;
  private final List<Group> groups = new ArrayList<>();
  private final int[] groupOf;

  Boundary(Flow flow, int[] outlet) {
    this.flow = flow;
    BitSet isOutlet = new BitSet();
    Arrays.stream(outlet).forEach(isOutlet::set);
    Map<Group, Integer> numbers = new HashMap<>();
    groupOf = new int[flow.pressures().length];
    for (int face = 0; face < groupOf.length; face++) {
      Group group = new Group(flow.pressures()[face], isOutlet.get(face));
      groupOf[face] = numbers.computeIfAbsent(group, added -> groups.size());
      if (groupOf[face] == groups.size()) {
        groups.add(group);
      }
    }
  }

  /** Returns the flow's finest level, with these groups. */
  TwoPointLevel level() {
    int[] cells = flow.cells();
    double[] halves = flow.halves();
    EdgeList edges = new EdgeList();
    for (int c = 0; c < flow.connectionCount(); c++) {
      if (flow.isOpen(c)) {
        edges.addInner(cells[2 * c], cells[2 * c + 1], 1 / halves[2 * c], 1 / halves[2 * c + 1]);
      }
    }
    for (int face = 0; face < groupOf.length; face++) {
      if (halves[flow.place(face)] > 0) {
        edges.addBoundary(cells[flow.place(face)], groupOf[face], 1 / halves[flow.place(face)]);
      }
    }
    return edges.level(flow.cellCount());
  }

  /** Returns each group's (exp(alpha p) - 1) / alpha, in which the equation is linear. */
  double[] kirchhoffPressures() {
    double alpha = flow.alpha();
    return groups.stream()
        .mapToDouble(
            group -> alpha == 0 ? group.pressure : Math.expm1(alpha * group.pressure) / alpha)
        .toArray();
  }

  /** Returns the edges of a level that belong to the outlet. */
  int[] outletEdges(Graph graph) {
    return IntStream.range(0, graph.edgeCount())
        .filter(e -> graph.head(e) < 0 && groups.get(Graph.boundary(graph.head(e))).outlet)
        .toArray();
  }
}
