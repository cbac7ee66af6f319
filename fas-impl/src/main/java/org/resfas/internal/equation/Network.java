package org.resfas.internal.equation;

import java.util.Arrays;
import java.util.BitSet;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.internal.graph.Couplings;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;
import org.resfas.internal.sparse.Ordering;
import org.resfas.internal.sparse.Triangles;

/**
 * A host's grid as a graph, renumbered for locality and for parallel sweeps. Its nodes are the
 * cells and the wells. Its edges are the connections, then the perforations, then the pressure
 * faces, each without those of zero transmissibility; the last two kinds are called outer edges,
 * and have their cell as their tail. Immutable.
 */
public final class Network {
  /** Coarsening needs some resistance on either side of an edge, so a well gets this share. */
  private static final double WELL_SHARE = 0.1;

  /** Coarsening takes a smaller mobility, as a share of the largest, for this much. */
  private static final double SMALLEST_MOBILITY = 1e-12;

  public final Grid grid;
  public final Graph graph;
  public final Triangles pattern;

  /** The node of each cell, and after those of each well. */
  public final int[] nodeOf;

  /** The inverse of {@link #nodeOf}. */
  final int[] itemOf;

  /** Each edge's number among the host's connections, perforations or pressure faces. */
  final int[] originOf;

  final int firstPerforation;
  final int firstFace;

  /** Bounds of runs of connections, from the first on, such that no two runs share a node. */
  final int[] blockEdges;

  /** By half-edge, at mobility 1. */
  final double[] resistances;

  /** Which nodes are joined by connections. */
  final Components components;

  public Network(Team team, Grid grid) {
    this.grid = grid;
    int nodes = grid.cellCount() + grid.wellCount();
    int[] hostEnds = hostEnds(team, grid);
    Groups neighbours = neighbours(team, hostEnds, nodes);
    Ordering ordering = Ordering.inBlocks(team, neighbours, Ordering.breadthFirst(neighbours));
    nodeOf = ordering.newOf();
    itemOf = ordering.oldOf();

    Groups sorted = sortEdges(team, hostEnds);
    originOf = sorted.items();
    firstPerforation = sorted.start()[nodes];
    firstFace = sorted.start()[nodes + 1];
    blockEdges =
        Arrays.stream(ordering.schedule().phases()[0]).map(node -> sorted.start()[node]).toArray();
    int[] ends = new int[2 * originOf.length];
    resistances = new double[ends.length];
    team.forRanges(originOf.length, (from, to) -> renumber(hostEnds, ends, from, to));
    BitSet wells = new BitSet();
    Arrays.stream(nodeOf, grid.cellCount(), nodes).forEach(wells::set);
    graph = Graph.of(team, nodes, ends, wells);
    pattern = Triangles.of(team, Couplings.of(team, graph), ordering.schedule());
    components = Components.of(graph, firstPerforation, e -> true);
  }

  public int size() {
    return nodeOf.length;
  }

  int wellNode(int well) {
    return nodeOf[grid.cellCount() + well];
  }

  boolean isCell(int node) {
    return itemOf[node] < grid.cellCount();
  }

  /** Returns the level that is coarsened: k = 1, and a problem's mobilities, kept from zero. */
  public TwoPointLevel level(Team team, Problem problem) {
    if (!problem.hasMobilities()) {
      return new TwoPointLevel(graph, resistances);
    }
    double[] mobilities = new double[resistances.length];
    double largest =
        team.max(
            mobilities.length,
            (from, to) -> {
              double max = 0;
              for (int half = from; half < to; half++) {
                mobilities[half] = mobility(problem, half);
                max = Math.max(max, mobilities[half]);
              }
              return max;
            });
    double floor = largest > 0 ? SMALLEST_MOBILITY * largest : 1;
    Arrays.setAll(mobilities, half -> resistances[half] / Math.max(mobilities[half], floor));
    return new TwoPointLevel(graph, mobilities);
  }

  /** Returns the product of the cell's and the connection's mobility on a half-edge. */
  double mobility(Problem problem, int half) {
    int edge = half / 2;
    return edge < firstPerforation
        ? problem.mobility(itemOf[graph.ends()[half]]) * problem.connectionMobility(originOf[edge])
        : problem.mobility(itemOf[graph.tail(edge)]);
  }

  /** Returns the ends of all the host's edges in its own numbers; -1 for none or a closed edge. */
  private static int[] hostEnds(Team team, Grid grid) {
    int connections = grid.connectionCount();
    int[] ends = new int[2 * (connections + grid.perforationCount() + grid.pressureFaceCount())];
    team.forRanges(
        connections,
        (from, to) -> {
          for (int c = from; c < to; c++) {
            boolean open =
                isOpen(grid.halfTransmissibilityA(c)) && isOpen(grid.halfTransmissibilityB(c));
            ends[2 * c] = open ? grid.cellA(c) : -1;
            ends[2 * c + 1] = open ? grid.cellB(c) : -1;
          }
        });
    int half = 2 * connections;
    for (int well = 0; well < grid.wellCount(); well++) {
      for (int p = grid.firstPerforation(well); p < grid.firstPerforation(well + 1); p++) {
        ends[half++] = isOpen(grid.wellIndex(p)) ? grid.perforationCell(p) : -1;
        ends[half++] = isOpen(grid.wellIndex(p)) ? grid.cellCount() + well : -1;
      }
    }
    for (int face = 0; face < grid.pressureFaceCount(); face++) {
      ends[half++] =
          isOpen(grid.pressureFaceTransmissibility(face)) ? grid.pressureFaceCell(face) : -1;
      ends[half++] = -1;
    }
    return ends;
  }

  /** Below this, products of resistances would overflow. */
  private static boolean isOpen(double transmissibility) {
    return transmissibility > 1e-150;
  }

  private static Groups neighbours(Team team, int[] ends, int nodes) {
    Groups halves = Groups.byKey(team, ends, nodes);
    int[] items = halves.items();
    team.forRanges(
        items.length,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            items[k] = ends[items[k] ^ 1] < 0 ? ends[items[k]] : ends[items[k] ^ 1];
          }
        });
    return halves;
  }

  /** Groups connections by their later node; perforations and faces follow as one group each. */
  private Groups sortEdges(Team team, int[] hostEnds) {
    int[] keys = new int[hostEnds.length / 2];
    team.forRanges(
        keys.length,
        (from, to) -> {
          for (int e = from; e < to; e++) {
            if (hostEnds[2 * e] < 0) {
              keys[e] = -1;
            } else if (e < grid.connectionCount()) {
              keys[e] = Math.max(nodeOf[hostEnds[2 * e]], nodeOf[hostEnds[2 * e + 1]]);
            } else {
              keys[e] = hostEnds[2 * e + 1] >= 0 ? size() : size() + 1;
            }
          }
        });
    return Groups.byKey(team, keys, size() + 2);
  }

  private void renumber(int[] hostEnds, int[] ends, int from, int to) {
    for (int e = from; e < to; e++) {
      int host = originOf[e];
      ends[2 * e] = nodeOf[hostEnds[2 * host]];
      ends[2 * e + 1] = e < firstFace ? nodeOf[hostEnds[2 * host + 1]] : Graph.boundary(0);
      if (e < firstPerforation) {
        resistances[2 * e] = 1 / grid.halfTransmissibilityA(host);
        resistances[2 * e + 1] = 1 / grid.halfTransmissibilityB(host);
      } else if (e < firstFace) {
        originOf[e] -= grid.connectionCount();
        resistances[2 * e] = (1 - WELL_SHARE) / grid.wellIndex(originOf[e]);
        resistances[2 * e + 1] = WELL_SHARE / grid.wellIndex(originOf[e]);
      } else {
        originOf[e] -= grid.connectionCount() + grid.perforationCount();
        resistances[2 * e] = 1 / grid.pressureFaceTransmissibility(originOf[e]);
      }
    }
  }
}
