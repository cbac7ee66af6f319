package org.resfas.internal.grid;

import java.util.Arrays;

/**
 * Finds the area that two cells share across a fault. Both faces hang between the same two pillars,
 * so one is clipped by the other in the plane of depth and t, the share of the way between those.
 */
final class FaceOverlap {
  private static final int MOST_POINTS = 8;

  private final double[] points = new double[2 * MOST_POINTS];
  private final double[] halfClipped = new double[2 * MOST_POINTS];
  private final double[] corners = new double[3 * MOST_POINTS];

  /** Overwrites a vector with the area that a cell shares with one in the next column. */
  void area(Hexahedron cell, Hexahedron next, int axis, double[] area) {
    Side own = Side.of(axis, 1);
    Side other = Side.of(axis, 0);
    for (int n = 0; n < 4; n++) {
      int corner = n ^ (n >> 1);
      points[2 * n] = corner & 1;
      points[2 * n + 1] = cell.depth(own, corner);
    }
    int count = clip(points, 4, next.depth(other, 0), next.depth(other, 1), 1, halfClipped);
    count = clip(halfClipped, count, next.depth(other, 2), next.depth(other, 3), -1, points);
    for (int at = 0; at < 3 * count; at++) {
      double depth = points[at / 3 * 2 + 1];
      corners[at] =
          Geometry.between(
              cell.onPillar(own.corner(0), depth, at % 3),
              cell.onPillar(own.corner(1), depth, at % 3),
              points[at / 3 * 2]);
    }
    Arrays.fill(area, 0);
    for (int n = 2; n < count; n++) {
      for (int c = 0; c < 3; c++) {
        int u = (c + 1) % 3;
        int v = (c + 2) % 3;
        area[c] += (offset(n - 1, u) * offset(n, v) - offset(n - 1, v) * offset(n, u)) / 2;
      }
    }
  }

  private double offset(int point, int axis) {
    return corners[3 * point + axis] - corners[axis];
  }

  /** Keeps the part of a polygon below (sign 1) or above (-1) a line; returns its point count. */
  private static int clip(
      double[] polygon, int count, double left, double right, int sign, double[] kept) {
    int size = 0;
    boolean anyInside = false;
    for (int n = 0; n < count; n++) {
      int from = 2 * n;
      int to = 2 * ((n + 1) % count);
      double here = sign * (polygon[from + 1] - Geometry.between(left, right, polygon[from]));
      double there = sign * (polygon[to + 1] - Geometry.between(left, right, polygon[to]));
      anyInside |= here > 0;
      if (here >= 0) {
        kept[size++] = polygon[from];
        kept[size++] = polygon[from + 1];
      }
      if (here * there < 0) {
        double share = here / (here - there);
        kept[size++] = Geometry.between(polygon[from], polygon[to], share);
        kept[size++] = Geometry.between(polygon[from + 1], polygon[to + 1], share);
      }
    }
    return anyInside ? size / 2 : 0;
  }
}
