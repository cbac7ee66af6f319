package org.resfas.internal.discretization;

import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.Problem;

/**
 * The cells that fluid can enter but not leave: under upstream averaging, those without mobility.
 * If such a cell has no source and stores nothing, nothing can enter it either. So its connections
 * are closed during the solve, and afterwards it gets the lowest pressure that keeps fluid out.
 */
final class ImmobileCells {
  private final Problem problem;
  private final Grid grid;
  private final BitSet cells = new BitSet();

  /** The sources are by row. */
  ImmobileCells(Problem problem, GridLayout layout, double[] sources, Storage storage) {
    this.problem = problem;
    grid = problem.grid();
    if (problem.hasMobilities() && problem.faceAveraging() == FaceAveraging.UPSTREAM) {
      for (int cell = 0; cell < grid.cellCount(); cell++) {
        if (problem.mobility(cell) == 0
            && sources[layout.rowOf[cell]] == 0
            && !storage.responds(cell, problem.previousPressure(cell))) {
          cells.set(cell);
        }
      }
    }
  }

  /** Returns whether a connection that has transmissibility can carry anything. */
  boolean isOpen(int connection) {
    int a = grid.cellA(connection);
    int b = grid.cellB(connection);
    boolean mobile =
        problem.faceAveraging() == FaceAveraging.HARMONIC
            ? problem.mobility(a) > 0 && problem.mobility(b) > 0
            : problem.mobility(a) > 0 || problem.mobility(b) > 0;
    return mobile && problem.connectionMobility(connection) > 0 && !touches(connection);
  }

  /** Returns whether all connections in a range are. */
  boolean areOpen(int from, int to) {
    int c = from;
    while (c < to && isOpen(c)) {
      c++;
    }
    return c == to;
  }

  boolean touches(int connection) {
    return cells.get(grid.cellA(connection)) || cells.get(grid.cellB(connection));
  }

  /**
   * Sets the pressure of each such cell that has a mobile neighbour. The array is by cell.
   *
   * @return for each of those cells, the connection that its pressure comes from
   */
  Map<Integer, Integer> fill(double[] pressures) {
    Map<Integer, Integer> filled = new TreeMap<>();
    for (int c = 0; !cells.isEmpty() && c < grid.connectionCount(); c++) {
      boolean atA = cells.get(grid.cellA(c));
      int dead = atA ? grid.cellA(c) : grid.cellB(c);
      int other = atA ? grid.cellB(c) : grid.cellA(c);
      if (cells.get(dead) && problem.mobility(other) > 0) {
        double head = atA ? problem.connectionHead(c) : -problem.connectionHead(c);
        double level = pressures[other] + head;
        level += 2 * Math.ulp(Math.abs(level) + Math.abs(head));
        if (!filled.containsKey(dead) || level > pressures[dead]) {
          pressures[dead] = level;
          filled.put(dead, c);
        }
      }
    }
    return filled;
  }
}
