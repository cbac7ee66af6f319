package org.resfas.internal.transport;

import org.resfas.api.Grid;

/** The connections of a grid, with those of each cell listed together. */
public final class Adjacency {
  /** By connection. */
  public final int[] cellA;

  public final int[] cellB;
  public final double[] transmissibilities;

  /** The sides of cell i are those from first[i] to first[i + 1]. */
  public final int[] first;

  /** By side: the other cell, and twice the connection, plus 1 if the own cell is its cell b. */
  public final int[] neighbours;

  public final int[] sides;

  public Adjacency(Grid grid) {
    int count = grid.connectionCount();
    cellA = new int[count];
    cellB = new int[count];
    transmissibilities = new double[count];
    first = new int[grid.cellCount() + 1];
    for (int face = 0; face < count; face++) {
      cellA[face] = grid.cellA(face);
      cellB[face] = grid.cellB(face);
      transmissibilities[face] =
          1 / (1 / grid.halfTransmissibilityA(face) + 1 / grid.halfTransmissibilityB(face));
      first[cellA[face] + 1]++;
      first[cellB[face] + 1]++;
    }
    for (int cell = 0; cell < grid.cellCount(); cell++) {
      first[cell + 1] += first[cell];
    }
    neighbours = new int[2 * count];
    sides = new int[2 * count];
    int[] next = first.clone();
    for (int side = 0; side < 2 * count; side++) {
      int at = next[(side & 1) == 0 ? cellA[side >> 1] : cellB[side >> 1]]++;
      neighbours[at] = (side & 1) == 0 ? cellB[side >> 1] : cellA[side >> 1];
      sides[at] = side;
    }
  }

  /** Returns a if a flux from a to b is positive, and else b. A branch would be unpredictable. */
  public static int upstream(double flux, int a, int b) {
    return a + ((int) (Double.doubleToRawLongBits(flux) >> 63) & (b - a));
  }

  public int count() {
    return cellA.length;
  }

  public int cellCount() {
    return first.length - 1;
  }

  int mostSides() {
    int most = 0;
    for (int cell = 0; cell < cellCount(); cell++) {
      most = Math.max(most, first[cell + 1] - first[cell]);
    }
    return most;
  }
}
