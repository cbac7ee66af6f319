package org.resfas.internal.grid;

import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.deck.Location;

/** Makes a geometry from COORD and ZCORN. */
final class CornerPointGrid {
  private CornerPointGrid() {}

  static Geometry of(Deck deck, Diagnostics diagnostics) {
    Dimensions grid = deck.dimensions();
    double scale = deck.lengthScale();
    double[] coord = vector(deck, "COORD");
    double[] zcorn = vector(deck, "ZCORN");
    double[] pillars = new double[coord.length / 6 * 4];
    for (int pillar = 0; pillar < coord.length / 6; pillar++) {
      int top = 6 * pillar;
      double height = coord[top + 5] - coord[top + 2];
      for (int axis = 0; axis < 2; axis++) {
        double slope = height == 0 ? 0 : (coord[top + 3 + axis] - coord[top + axis]) / height;
        pillars[4 * pillar + axis] = scale * (coord[top + axis] - slope * coord[top + 2]);
        pillars[4 * pillar + 2 + axis] = slope;
      }
    }
    removeOverlaps(
        zcorn, 4 * grid.stride(2), deck.last("ZCORN").orElseThrow().location(), diagnostics);
    int row = 2 * grid.nx();
    int surface = 4 * grid.stride(2);
    return new Geometry(
        grid,
        pillars,
        (i, j, k, corners) -> {
          int first = 2 * (i + j * row + k * surface);
          for (int corner = 0; corner < 8; corner++) {
            corners[corner] =
                scale
                    * zcorn[
                        first + (corner & 1) + (corner >> 1 & 1) * row + (corner >> 2) * surface];
          }
        });
  }

  /** Moves each corner that lies above the one before it on its pillar down to that one. */
  private static void removeOverlaps(
      double[] zcorn, int surface, Location where, Diagnostics diagnostics) {
    int falling = 0;
    int rising = 0;
    for (int at = surface; at < zcorn.length; at++) {
      falling += zcorn[at] > zcorn[at - surface] ? 1 : 0;
      rising += zcorn[at] < zcorn[at - surface] ? 1 : 0;
    }
    if (rising > falling) {
      throw where.error(
          "depths fall as K grows; export the grid with depth positive downwards and K from the top");
    }
    for (int at = surface; at < zcorn.length; at++) {
      zcorn[at] = Math.max(zcorn[at], zcorn[at - surface]);
    }
    if (rising > 0) {
      diagnostics.warn(
          where, rising + " corners lay above the corner before them, and were moved down to it");
    }
  }

  private static double[] vector(Deck deck, String keyword) {
    double[] values = deck.vectors().get(keyword);
    if (values == null) {
      throw deck.location()
          .error(keyword + " is missing: a corner-point grid needs COORD and ZCORN");
    }
    return values;
  }
}
