package org.resfas.internal.layout;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.graph.Graph;

/**
 * Puts the entries of a slice into slots, on one thread. Entries with the same {@code column -
 * lane} share a slot, unless that takes too many slots; then each row is packed on its own.
 */
final class SlotAssignment {
  /** In one triangle. A box has 3, and a few more where a wavefront turns a corner. */
  private static final int MOST_DIAGONALS = 7;

  private static final int LOWER = 0;
  private static final int UPPER = 1;

  private final int[] start;
  private final int[] halves;
  private final int[] neighbours;
  private final int[] rowOf;
  private final int[] vertexOf;
  private final int[] entryOf;

  /** For each slot of each triangle: its column - lane, and the last lane that took it. */
  private final int[] diagonals = new int[2 * (MOST_DIAGONALS + 1)];

  private final int[] lastLanes = new int[diagonals.length];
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
  boolean assign(int slice) {
    if (byDiagonals(LANES * slice)) {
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
    // Padding ends a slice.
    for (int lane = 0; lane < LANES && vertexOf[first + lane] != Wavefronts.PADDING; lane++) {
      int vertex = vertexOf[first + lane];
      for (int k = start[vertex]; k < start[vertex + 1]; k++) {
        if (neighbours[k] < 0) {
          entryOf[halves[k]] = boundaryEdges++;
          continue;
        }
        int column = rowOf[neighbours[k]];
        int slot = slotOn(column - lane, (first - column) >>> 31, lane);
        if (slot == MOST_DIAGONALS) {
          return false;
        }
        entryOf[halves[k]] = LANES * slot + lane;
      }
    }
    return true;
  }

  private int slotOn(int diagonal, int triangle, int lane) {
    int first = triangle * (MOST_DIAGONALS + 1);
    int end = first + slots[triangle];
    // The search ends at the latest in a new slot.
    diagonals[end] = diagonal;
    lastLanes[end] = -1;
    int at = first;
    while (diagonals[at] != diagonal || lastLanes[at] == lane) {
      at++;
    }
    lastLanes[at] = lane;
    slots[triangle] = Math.max(slots[triangle], at - first + 1);
    return at - first;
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
