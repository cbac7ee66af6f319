package org.resfas.internal.runner.simulate;

import java.util.Arrays;

/** Orders the cells so that each comes after those that flow into it, as far as loops allow. */
final class FlowOrder {
  private static final int UNSEEN = -1;
  private static final int OPEN = -2;

  /** The share of the flow that may run against the order. */
  private static final double AGAINST = 1e-3;

  private final Faces faces;
  private final int[] path;
  private final int[] nextSide;

  /** The cells in order, and the place of each. */
  final int[] cells;

  final int[] places;

  FlowOrder(Faces faces) {
    this.faces = faces;
    int count = faces.first.length - 1;
    path = new int[count];
    nextSide = new int[count];
    cells = new int[count];
    places = new int[count];
  }

  /** Sorts the cells again, unless nearly all flow runs along the order that they have. */
  void follow(double[] fluxes) {
    double all = 0;
    double along = 0;
    for (int face = 0; face < fluxes.length; face++) {
      all += Math.abs(fluxes[face]);
      along += fluxes[face] * Integer.signum(places[faces.cellB[face]] - places[faces.cellA[face]]);
    }
    if (!(along > (1 - 2 * AGAINST) * all)) {
      sort(fluxes);
    }
  }

  /** Searches upstream, depth first, and lists each cell once the search is back at it. */
  private void sort(double[] fluxes) {
    Arrays.fill(places, UNSEEN);
    int listed = 0;
    for (int start = 0; start < cells.length; start++) {
      if (places[start] == UNSEEN) {
        listed = search(start, listed, fluxes);
      }
    }
  }

  private int search(int start, int listedBefore, double[] fluxes) {
    int listed = listedBefore;
    int depth = 0;
    enter(0, start);
    while (depth >= 0) {
      int cell = path[depth];
      int at = nextSide[depth];
      int end = faces.first[cell + 1];
      while (at < end
          && !(places[faces.neighbours[at]] == UNSEEN && flowsIn(faces.sides[at], fluxes))) {
        at++;
      }
      if (at < end) {
        nextSide[depth] = at + 1;
        enter(++depth, faces.neighbours[at]);
      } else {
        places[cell] = listed;
        cells[listed++] = cell;
        depth--;
      }
    }
    return listed;
  }

  private void enter(int depth, int cell) {
    path[depth] = cell;
    nextSide[depth] = faces.first[cell];
    places[cell] = OPEN;
  }

  private static boolean flowsIn(int side, double[] fluxes) {
    return fluxes[side >> 1] * (1 - 2 * (side & 1)) < 0;
  }
}
