package org.resfas.internal.discretization;

import java.util.BitSet;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.OrderedGraph;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

/**
 * A host's grid as a graph. Its <em>nodes</em> are the cells and then the wells. Its edges are the
 * connections, then the perforations, then the pressure faces, in the host's order; one of zero
 * transmissibility is unused. It is large, so it lives only as long as a set-up needs it.
 */
public record GridGraph(Grid grid, OrderedGraph ordered) {
  /** Coarsening needs some resistance on either side of an edge, so a well gets this share. */
  private static final double WELL_SHARE = 0.1;

  /** Coarsening takes a smaller mobility, as a share of the largest, for this much. */
  private static final double SMALLEST_MOBILITY = 1e-12;

  public static GridGraph of(Team team, Grid grid) {
    int nodes = grid.cellCount() + grid.wellCount();
    int[] ends = ends(team, grid);
    BitSet wells = new BitSet();
    wells.set(grid.cellCount(), nodes);
    return new GridGraph(grid, OrderedGraph.of(team, nodes, ends, wells));
  }

  /** Below this, products of resistances would overflow. */
  static boolean isOpen(double transmissibility) {
    return transmissibility > 1e-150;
  }

  public Graph graph() {
    return ordered.graph();
  }

  /** Returns the level that is coarsened: k = 1, and a problem's mobilities, kept from zero. */
  public TwoPointLevel level(Team team, Problem problem) {
    double[] resistances = new double[graph().ends().length];
    int connections = grid.connectionCount();
    double floor = problem.hasMobilities() ? smallestMobility(team, problem) : 1;
    team.forRanges(
        connections,
        (from, to) -> {
          for (int c = from; c < to; c++) {
            double factor = problem.connectionMobility(c);
            double a = problem.mobility(grid.cellA(c)) * factor;
            double b = problem.mobility(grid.cellB(c)) * factor;
            resistances[2 * c] = 1 / (grid.halfTransmissibilityA(c) * (a > floor ? a : floor));
            resistances[2 * c + 1] = 1 / (grid.halfTransmissibilityB(c) * (b > floor ? b : floor));
          }
        });
    int half = 2 * connections;
    for (int p = 0; p < grid.perforationCount(); p++, half += 2) {
      double whole = grid.wellIndex(p) * Math.max(floor, problem.mobility(grid.perforationCell(p)));
      resistances[half] = (1 - WELL_SHARE) / whole;
      resistances[half + 1] = WELL_SHARE / whole;
    }
    for (int face = 0; face < grid.pressureFaceCount(); face++, half += 2) {
      double mobility =
          Math.max(floor, problem.mobility(grid.pressureFaceCell(face)))
              * Math.max(SMALLEST_MOBILITY, problem.boundaryMobility(face));
      resistances[half] = 1 / (grid.pressureFaceTransmissibility(face) * mobility);
    }
    return new TwoPointLevel(graph(), resistances);
  }

  private double smallestMobility(Team team, Problem problem) {
    double largest =
        team.max(
            grid.connectionCount(),
            (from, to) -> {
              double max = 0;
              for (int c = from; c < to; c++) {
                double cell =
                    Math.max(problem.mobility(grid.cellA(c)), problem.mobility(grid.cellB(c)));
                max = Math.max(max, cell * problem.connectionMobility(c));
              }
              return max;
            });
    return largest > 0 ? SMALLEST_MOBILITY * largest : 1;
  }

  private static int[] ends(Team team, Grid grid) {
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
      ends[half++] = Graph.boundary(0);
    }
    return ends;
  }
}
