package org.resfas.internal.grid;

/** The six faces of a cell, or sides of a grid. Z grows with depth. */
public enum Side {
  XMIN(0, 0),
  XMAX(0, 1),
  YMIN(1, 0),
  YMAX(1, 1),
  ZMIN(2, 0),
  ZMAX(2, 1);

  private static final Side[] ALL = values();

  private final int axis;
  private final int end;

  Side(int axis, int end) {
    this.axis = axis;
    this.end = end;
  }

  /** Returns the side at end 0 or 1 of an axis. */
  static Side of(int axis, int end) {
    return ALL[2 * axis + end];
  }

  int axis() {
    return axis;
  }

  int end() {
    return end;
  }

  /** Returns its place among the six. */
  int number() {
    return 2 * axis + end;
  }

  /** Returns its nth corner as one of the cell. On an upright face 0 and 1 are the top ones. */
  int corner(int n) {
    int below = (1 << axis) - 1;
    return (n & below) | (end << axis) | ((n & ~below) << 1);
  }
}
