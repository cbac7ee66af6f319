package org.resfas.internal.deck;

import java.util.stream.IntStream;

/** A block of cells. Each range is counted from 0, and its end is the first cell beyond it. */
public record IndexBox(Dimensions grid, int i0, int i1, int j0, int j1, int k0, int k1) {
  /** Returns the whole grid. */
  static IndexBox all(Dimensions grid) {
    return new IndexBox(grid, 0, grid.nx(), 0, grid.ny(), 0, grid.nz());
  }

  /** Reads six items, from the given one on. A defaulted limit is that of the grid. */
  public static IndexBox read(Dimensions grid, Items items, int first) {
    int[] limits = new int[6];
    for (int axis = 0; axis < 3; axis++) {
      int from = items.integer(first + 2 * axis, 1);
      int to = items.integer(first + 2 * axis + 1, grid.along(axis));
      if (from < 1 || to < from || to > grid.along(axis)) {
        throw items.error(
            "the range "
                + "IJK".charAt(axis)
                + " = "
                + from
                + " to "
                + to
                + " is empty or outside the grid of "
                + grid);
      }
      limits[2 * axis] = from - 1;
      limits[2 * axis + 1] = to;
    }
    return new IndexBox(grid, limits[0], limits[1], limits[2], limits[3], limits[4], limits[5]);
  }

  int layerSize() {
    return (i1 - i0) * (j1 - j0);
  }

  int size() {
    return layerSize() * (k1 - k0);
  }

  /** Returns the index of the box's nth cell. */
  int cell(int n) {
    int width = i1 - i0;
    if (layerSize() == grid.stride(2)) {
      return k0 * layerSize() + n;
    }
    return grid.index(i0 + n % width, j0 + n / width % (j1 - j0), k0 + n / layerSize());
  }

  /** Returns the indices of all its cells, in order. */
  public IntStream cells() {
    return IntStream.range(0, size()).map(this::cell);
  }
}
