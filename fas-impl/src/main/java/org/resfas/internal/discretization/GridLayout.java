package org.resfas.internal.discretization;

import java.util.function.IntPredicate;
import org.resfas.api.Grid;
import org.resfas.internal.graph.Components;
import org.resfas.internal.layout.DomainDecomposition;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.level.TwoPointLevel;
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

  public GridLayout(Team team, GridGraph graph, TwoPointLevel level) {
    grid = graph.grid();
    DomainDecomposition blocks = new DomainDecomposition(team, graph.graph(), level::conductance);
    pattern = SlicedPattern.of(team, blocks);
    firstPerforation = grid.connectionCount();
    firstFace = firstPerforation + grid.perforationCount();
    rowOf = graph.ordered().byNode(pattern.rows().rowOf());
    int[] vertexOf = pattern.rows().vertexOf();
    nodeOf = graph.ordered().vertexOf().length == 0 ? vertexOf : vertexOf.clone();
    for (int node = 0; node < graph.ordered().vertexOf().length; node++) {
      nodeOf[rowOf[node]] = node;
    }
    Components byVertex = blocks.components(team);
    components = new Components(graph.ordered().byNode(byVertex.labels()), byVertex.count());
  }

  /** Returns the parts of the cells and wells, under some of the connections that are used. */
  Components componentsUnder(IntPredicate open) {
    int[] parents = Components.singletons(grid.cellCount() + grid.wellCount());
    for (int c = 0; c < grid.connectionCount(); c++) {
      if (isUsed(c) && open.test(c)) {
        Components.join(parents, grid.cellA(c), grid.cellB(c));
      }
    }
    return Components.of(parents);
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
