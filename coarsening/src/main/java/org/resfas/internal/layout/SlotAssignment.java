package org.resfas.internal.layout;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.graph.Graph;

/**
 * Puts the entries of a slice into slots, on one thread. Entries with the same {@code column -
 * lane} share a slot, unless that takes too many slots; then each row is packed on its own.
 */
final class SlotAssignment {
  /** In one triangle. A box has 3, and more where a wavefront turns a corner or meets a fault. */
  private static final int MOST_DIAGONALS = 10;

  private static final int LOWER = 0;
  private static final int UPPER = 1;

  private final int[] start;
  private final int[] halves;
  private final int[] neighbours;
  private final int[] rowOf;
  private final int[] vertexOf;
  private final int[] entryOf;

  /** For each slot of either triangle, as they were opened: its column - lane, and its number. */
  private final int[] diagonals = new int[2 * MOST_DIAGONALS + 1];

  private final int[] numbers = new int[diagonals.length];
  private int opened;
  private final int[] slots = new int[2];
  private int boundaryEdges;

  /**
   * It writes to entryOf the place of each half-edge's entry, counted from the first of its slice
   * and triangle, or its place among the slice's boundary edges.
   */
  SlotAssignment(Graph graph, Wavefronts rows, int[] entryOf) {
    start = graph.incidence().start();
    halves = graph.incidence().items();
    neighbours = graph.neighbours().items();
    rowOf = rows.rowOf();
    vertexOf = rows.vertexOf();
    this.entryOf = entryOf;
  }

  /** Assigns a slice's entries, and returns whether they lie on diagonals. */
  boolean assign(int slice, boolean triesDiagonals) {
    if (triesDiagonals && byDiagonals(LANES * slice)) {
      return true;
    }
    byRows(LANES * slice);
    return false;
  }

  int lowerSlots() {
    return slots[LOWER];
  }

  int upperSlots() {
    return slots[UPPER];
  }

  int boundaryEdges() {
    return boundaryEdges;
  }

  private boolean byDiagonals(int first) {
    slots[LOWER] = 0;
    slots[UPPER] = 0;
    boundaryEdges = 0;
    opened = 0;
    // Padding ends a slice.
    for (int lane = 0; lane < LANES && vertexOf[first + lane] != Wavefronts.PADDING; lane++) {
      if (!alongDiagonals(vertexOf[first + lane], first, lane)) {
        return false;
      }
    }
    return true;
  }

  private boolean alongDiagonals(int vertex, int first, int lane) {
    // Parallel edges lie on one diagonal, but need a slot each.
    int taken = 0;
    for (int k = start[vertex], end = start[vertex + 1], at = 0; k < end; k++) {
      if (neighbours[k] < 0) {
        entryOf[halves[k]] = boundaryEdges++;
        continue;
      }
      int diagonal = rowOf[neighbours[k]] - lane;
      // A row mostly meets its slots in the order in which an earlier row opened them.
      if (at == opened || diagonals[at] != diagonal || ((taken >> at) & 1) != 0) {
        at = slotOn(diagonal, diagonal < first ? LOWER : UPPER, taken);
        if (numbers[at] == MOST_DIAGONALS) {
          return false;
        }
      }
      entryOf[halves[k]] = LANES * numbers[at] + lane;
      taken |= 1 << at++;
    }
    return true;
  }

  private int slotOn(int diagonal, int triangle, int taken) {
    for (int at = 0; at < opened; at++) {
      if (diagonals[at] == diagonal && ((taken >> at) & 1) == 0) {
        return at;
      }
    }
    diagonals[opened] = diagonal;
    numbers[opened] = slots[triangle]++;
    return opened++;
  }

  private void byRows(int first) {
    slots[LOWER] = 0;
    slots[UPPER] = 0;
    boundaryEdges = 0;
    for (int lane = 0; lane < LANES && vertexOf[first + lane] != Wavefronts.PADDING; lane++) {
      int vertex = vertexOf[first + lane];
      int below = 0;
      int above = 0;
      for (int k = start[vertex]; k < start[vertex + 1]; k++) {
        if (neighbours[k] < 0) {
          entryOf[halves[k]] = boundaryEdges++;
        } else {
          int later = (first - rowOf[neighbours[k]]) >>> 31;
          entryOf[halves[k]] = LANES * (below + later * (above - below)) + lane;
          above += later;
          below += 1 - later;
        }
      }
      slots[LOWER] = Math.max(slots[LOWER], below);
      slots[UPPER] = Math.max(slots[UPPER], above);
    }
  }
}
