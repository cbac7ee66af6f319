package org.resfas.internal.layout;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.Arrays;

/**
 * Puts the entries of one triangle of a slice into slots. Entries with the same {@code column -
 * lane} share a slot, unless that takes many more slots than the longest row has entries.
 */
final class SlotAssignment {
  private static final int MOST_DIAGONALS = 12;

  /** Consecutive columns are worth so many times the slots. */
  private static final int MOST_GROWTH = 2;

  private final int[] entryOf;

  /** For each slot, its column - lane, and a bit for each lane that is taken. */
  private final int[] diagonals = new int[MOST_DIAGONALS];

  private final int[] takenLanes = new int[MOST_DIAGONALS];
  private final int[] rowLengths = new int[LANES];
  private int diagonalCount;

  /** For each entry, its half-edge, and its place if each row is packed on its own. */
  private int[] packed = new int[16 * LANES];

  private int filled;
  private int scatteredSlots;

  /** Writes the place of each half-edge's entry, counted from the slice's first, to entryOf. */
  SlotAssignment(int[] entryOf) {
    this.entryOf = entryOf;
  }

  void add(int half, int lane, int column) {
    if (filled == packed.length) {
      packed = Arrays.copyOf(packed, 2 * filled);
    }
    packed[filled++] = half;
    packed[filled++] = LANES * rowLengths[lane]++ + lane;
    if (diagonalCount < MOST_DIAGONALS) {
      entryOf[half] = LANES * slotOnDiagonal(column - lane, 1 << lane) + lane;
    }
  }

  /** Ends a slice, and returns the number of its slots. */
  int assign() {
    int longest = 0;
    for (int lane = 0; lane < LANES; lane++) {
      longest = Math.max(longest, rowLengths[lane]);
      rowLengths[lane] = 0;
    }
    int slots = diagonalCount;
    if (slots == MOST_DIAGONALS || slots > MOST_GROWTH * longest) {
      slots = longest;
      scatteredSlots += slots;
      for (int k = 0; k < filled; k += 2) {
        entryOf[packed[k]] = packed[k + 1];
      }
    }
    diagonalCount = 0;
    filled = 0;
    return slots;
  }

  /** Returns how many slots so far were not filled by diagonals. */
  int scatteredSlots() {
    return scatteredSlots;
  }

  private int slotOnDiagonal(int diagonal, int laneBit) {
    for (int slot = 0; slot < diagonalCount; slot++) {
      if (diagonals[slot] == diagonal && (takenLanes[slot] & laneBit) == 0) {
        takenLanes[slot] |= laneBit;
        return slot;
      }
    }
    diagonals[diagonalCount] = diagonal;
    takenLanes[diagonalCount] = laneBit;
    return diagonalCount++;
  }
}
