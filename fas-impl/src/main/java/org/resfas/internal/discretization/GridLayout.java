package org.resfas.internal.discretization;

import org.resfas.api.Grid;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.layout.Wavefronts;
import org.resfas.internal.parallel.Team;

/**
 * Where the nodes and edges of a {@link GridGraph} lie in the finest level's rows and entries.
 * Immutable.
 */
public final class GridLayout {
  public final Grid grid;
  public final SlicedPattern pattern;

  /** The row of each cell, and after those of each well. */
  public final int[] rowOf;

  /** The inverse of {@link #rowOf}; negative for padding. */
  final int[] nodeOf;

  /** The first edge that is a perforation, and the first that is a pressure face. */
  final int firstPerforation;

  final int firstFace;

  /** Which nodes are joined by connections. */
  final Components components;

  public GridLayout(Team team, GridGraph graph) {
    grid = graph.grid();
    pattern = SlicedPattern.of(team, graph.graph());
    firstPerforation = grid.connectionCount();
    firstFace = firstPerforation + grid.perforationCount();
    Wavefronts rows = pattern.rows();
    if (graph.vertexOf().length == 0) {
      rowOf = rows.rowOf();
      nodeOf = rows.vertexOf();
    } else {
      rowOf = new int[rows.rowOf().length];
      nodeOf = rows.vertexOf().clone();
      for (int node = 0; node < rowOf.length; node++) {
        rowOf[node] = rows.rowOf()[graph.vertex(node)];
        nodeOf[rowOf[node]] = node;
      }
    }
    components = Components.of(grid, this::isUsed);
  }

  public int rowCount() {
    return nodeOf.length;
  }

  int wellRow(int well) {
    return rowOf[grid.cellCount() + well];
  }

  /** Returns "cell 7" or "well 2". */
  public String name(int row) {
    return isCell(row) ? "cell " + nodeOf[row] : "well " + (nodeOf[row] - grid.cellCount());
  }

  public boolean isCell(int row) {
    return nodeOf[row] >= 0 && nodeOf[row] < grid.cellCount();
  }

  /** Returns whether an edge has any transmissibility. */
  boolean isUsed(int edge) {
    return pattern.placeOf()[edge] != 0;
  }
}
