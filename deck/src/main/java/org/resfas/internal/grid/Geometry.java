package org.resfas.internal.grid;

import org.resfas.internal.deck.Dimensions;

/**
 * Cells between straight pillars. Corner c of a cell lies at offsets (c & 1, c & 2, c & 4) along i,
 * j and k. Depths never fall along a pillar, except between the boxes of a block-centred grid.
 *
 * @param pillars for each pillar, i fastest: x and y at depth 0, and their slopes by depth
 */
record Geometry(Dimensions dimensions, double[] pillars, Depths depths) {
  /** Gives the depths of a cell's eight corners. */
  interface Depths {
    void fill(int i, int j, int k, double[] corners);
  }

  /** Returns where a corner's pillar starts in {@link #pillars}. */
  int pillar(int i, int j, int corner) {
    return 4 * (i + (corner & 1) + (dimensions.nx() + 1) * (j + (corner >> 1 & 1)));
  }

  /** Splits each cell so many ways on each axis. New pillars keep fault faces in contact. */
  Geometry refined(int split) {
    Dimensions fine =
        new Dimensions(dimensions.nx() * split, dimensions.ny() * split, dimensions.nz() * split);
    double[] finePillars = new double[4 * (fine.nx() + 1) * (fine.ny() + 1)];
    for (int at = 0; at < finePillars.length; at++) {
      double x = (double) (at / 4 % (fine.nx() + 1)) / split;
      double y = Math.floorDiv(at / 4, fine.nx() + 1) / (double) split;
      int i = Math.min((int) x, dimensions.nx() - 1);
      int j = Math.min((int) y, dimensions.ny() - 1);
      double near =
          between(pillars[pillar(i, j, 0) + at % 4], pillars[pillar(i, j, 1) + at % 4], x - i);
      double far =
          between(pillars[pillar(i, j, 2) + at % 4], pillars[pillar(i, j, 3) + at % 4], x - i);
      finePillars[at] = between(near, far, y - j);
    }
    return new Geometry(
        fine,
        finePillars,
        (i, j, k, corners) -> {
          depths.fill(i / split, j / split, k / split, corners);
          narrow(corners, 0, i % split, split);
          narrow(corners, 1, j % split, split);
          narrow(corners, 2, k % split, split);
        });
  }

  /** Replaces a cell's corners by those of one of its slices along an axis. */
  private static void narrow(double[] corners, int axis, int slice, int split) {
    Side lower = Side.of(axis, 0);
    double width = 1.0 / split;
    for (int n = 0; n < 4; n++) {
      int from = lower.corner(n);
      int to = from + (1 << axis);
      double start = corners[from];
      corners[from] = between(start, corners[to], slice * width);
      corners[to] = between(start, corners[to], (slice + 1) * width);
    }
  }

  /** Interpolates, exactly so at both ends and between equal values. */
  static double between(double a, double b, double share) {
    return share == 1 ? b : a + share * (b - a);
  }
}
