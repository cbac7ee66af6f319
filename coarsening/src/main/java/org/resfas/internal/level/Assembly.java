package org.resfas.internal.level;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resfas.internal.dense.PositiveDefinite;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.RowBuffer;
import org.resfas.internal.sparse.SparseMatrix;

/** A level's global matrices, which no cycle needs: they serve AMG, norms, exports and checks. */
public final class Assembly {
  private Assembly() {}

  /** Returns D, which maps fluxes to the net outflow of each mode. */
  public static SparseMatrix divergence(MixedLevel level) {
    Graph graph = level.graph();
    int[] vertexOf = new int[level.modeCount()];
    for (int v = 0; v < graph.vertexCount(); v++) {
      Arrays.fill(vertexOf, level.firstMode(v), level.firstMode(v + 1), v);
    }
    return SparseMatrix.ofRows(
        Team.serial(),
        level.modeCount(),
        level.fluxCount(),
        (index, row) -> {
          int v = vertexOf[index];
          if (index > level.firstMode(v)) {
            row.add(level.bubble(v, index - level.firstMode(v)), 1);
            return;
          }
          for (int half : graph.incidence().get(v)) {
            row.add(level.firstTrace(half / 2), Graph.outwardSign(half));
          }
        });
  }

  /** Returns D M^-1 D' of a two-point level. */
  public static SparseMatrix laplacian(Team team, TwoPointLevel level) {
    int[] same = IntStream.range(0, level.graph().vertexCount()).toArray();
    return laplacian(team, level, same, same);
  }

  /** As {@link #laplacian(Team, TwoPointLevel)}, renumbered. A row with no vertex is all zero. */
  public static SparseMatrix laplacian(
      Team team, TwoPointLevel level, int[] rowOf, int[] vertexOf) {
    int[] start = level.graph().incidence().start();
    int[] halves = level.graph().incidence().items();
    int[] neighbours = level.graph().neighbours().items();
    return SparseMatrix.ofRows(
        team,
        vertexOf.length,
        vertexOf.length,
        (i, row) -> {
          row.add(i, 0);
          int v = vertexOf[i];
          for (int k = v < 0 ? 0 : start[v]; v >= 0 && k < start[v + 1]; k++) {
            double conductance = level.conductance(halves[k] / 2);
            row.add(i, conductance);
            if (neighbours[k] >= 0) {
              row.add(rowOf[neighbours[k]], -conductance);
            }
          }
        });
  }

  /** Returns M, the sum of the element matrices. */
  public static SparseMatrix mass(Team team, MixedLevel level) {
    int n = level.fluxCount();
    if (!(level instanceof ElementLevel elements)) {
      return SparseMatrix.ofRows(team, n, n, (e, row) -> row.add(e, 1 / level.conductance(e)));
    }
    SparseMatrix scatter = scatter(elements);
    return scatter.transposed().times(team, blocks(team, elements).times(team, scatter));
  }

  /** Returns the matrix that gives all local fluxes from the global ones. */
  public static SparseMatrix scatter(ElementLevel level) {
    int[] columns = new int[level.localCount()];
    double[] signs = new double[columns.length];
    for (int v = 0, local = 0; v < level.graph().vertexCount(); v++) {
      for (int half : level.graph().incidence().get(v)) {
        for (int trace = 0; trace < level.traces(half / 2); trace++) {
          columns[local] = level.firstTrace(half / 2) + trace;
          signs[local++] = Graph.outwardSign(half);
        }
      }
      for (int mode = 1; mode < level.modes(v); mode++) {
        columns[local] = level.bubble(v, mode);
        signs[local++] = 1;
      }
    }
    int[] start = new int[columns.length + 1];
    Arrays.setAll(start, i -> i);
    return new SparseMatrix(level.fluxCount(), start, columns, signs);
  }

  private static SparseMatrix blocks(Team team, ElementLevel level) {
    double[][] rows = new double[level.localCount()][];
    int[] firstColumn = new int[rows.length];
    team.forEachBalanced(
        level.graph().vertexCount(),
        v -> {
          int size = level.localSize(v);
          double[] inverse = level.inverseElements()[v];
          double[][] element = new double[size][];
          Arrays.setAll(element, i -> Arrays.copyOfRange(inverse, i * size, (i + 1) * size));
          PositiveDefinite.invert(element);
          int first = level.localStart()[v];
          System.arraycopy(element, 0, rows, first, size);
          Arrays.fill(firstColumn, first, first + size, first);
        });
    return SparseMatrix.ofRows(
        team, rows.length, rows.length, (i, row) -> write(rows[i], firstColumn[i], row));
  }

  private static void write(double[] entries, int firstColumn, RowBuffer row) {
    for (int j = 0; j < entries.length; j++) {
      row.add(firstColumn + j, entries[j]);
    }
  }
}
