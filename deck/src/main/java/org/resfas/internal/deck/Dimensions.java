package org.resfas.internal.deck;

/** The size of a logically Cartesian grid. A cell's index runs over all of it, i fastest. */
public record Dimensions(int nx, int ny, int nz) {
  /** The most cells for which an array of all corners can be indexed. */
  public static final int MAX_CELLS = Integer.MAX_VALUE / 8;

  /** Returns the number of cells, active or not. */
  public int cells() {
    return nx * ny * nz;
  }

  /** Returns the number of cells along axis 0, 1 or 2. */
  public int along(int axis) {
    return axis == 0 ? nx : axis == 1 ? ny : nz;
  }

  /** Returns the step in index from a cell to the next along an axis. */
  public int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? nx : nx * ny;
  }

  /** Returns the index of a cell, for i, j and k counted from 0. */
  public int index(int i, int j, int k) {
    return i + nx * (j + ny * k);
  }

  /** Returns a cell's i, j or k, counted from 0. */
  public int position(int index, int axis) {
    return index / stride(axis) % along(axis);
  }

  /** Returns the axis on which two cells are next to each other, or -1. */
  public int axisBetween(int a, int b) {
    for (int axis = 0; axis < 3; axis++) {
      if (Math.abs(a - b) == stride(axis) && position(Math.min(a, b), axis) < along(axis) - 1) {
        return axis;
      }
    }
    return -1;
  }

  /** Returns whether two cells are next to each other in i, j or k. */
  public boolean areNeighbours(int a, int b) {
    return axisBetween(a, b) >= 0;
  }

  /** Names a cell as a deck would. */
  public String describe(int index) {
    return "("
        + (position(index, 0) + 1)
        + ", "
        + (position(index, 1) + 1)
        + ", "
        + (position(index, 2) + 1)
        + ")";
  }

  @Override
  public String toString() {
    return nx + " x " + ny + " x " + nz;
  }
}
