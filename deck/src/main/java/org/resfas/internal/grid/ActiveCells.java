package org.resfas.internal.grid;

import java.util.function.IntPredicate;
import org.resfas.internal.deck.Dimensions;

/** Numbers the active cells of a grid from 0, in the order of their indices. */
public final class ActiveCells {
  private final Dimensions dimensions;
  private final int[] cellAt;
  private final int[] indices;

  ActiveCells(Dimensions dimensions, IntPredicate isActive) {
    this.dimensions = dimensions;
    cellAt = new int[dimensions.cells()];
    int count = 0;
    for (int index = 0; index < cellAt.length; index++) {
      cellAt[index] = isActive.test(index) ? count++ : -1;
    }
    indices = new int[count];
    for (int index = 0; index < cellAt.length; index++) {
      if (cellAt[index] >= 0) {
        indices[cellAt[index]] = index;
      }
    }
  }

  /** Returns the size of the whole grid. */
  public Dimensions dimensions() {
    return dimensions;
  }

  /** Returns the number of active cells. */
  public int count() {
    return indices.length;
  }

  /** Returns an active cell's index in the whole grid. */
  public int index(int cell) {
    return indices[cell];
  }

  /** Returns the active cell at an index of the whole grid, or -1. */
  public int at(int index) {
    return cellAt[index];
  }
}
