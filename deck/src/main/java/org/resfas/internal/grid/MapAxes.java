package org.resfas.internal.grid;

import java.util.Optional;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Items;

/**
 * Where a grid lies on the map. It changes no result, and is passed on to viewers.
 *
 * @param points x and y of a point on the y axis, of the origin, and of a point on the x axis
 * @param unit that of the points, from MAPUNITS
 * @param applied whether the grid's coordinates are those of the map already, as GRIDUNIT may say
 */
public record MapAxes(double[] points, String unit, boolean applied) {
  static Optional<MapAxes> of(Deck deck) {
    String unit = word(deck.record("MAPUNITS").map(items -> items.atMost(1)), 1, "METRES");
    boolean applied = word(deck.record("GRIDUNIT"), 2, "").equals("MAP");
    return deck.record("MAPAXES")
        .filter(axes -> axes.atMost(6).hasAny(1, 6))
        .map(axes -> IntStream.rangeClosed(1, 6).mapToDouble(axes::number).toArray())
        .map(points -> new MapAxes(points, unit, applied));
  }

  private static String word(Optional<Items> record, int item, String fallback) {
    return record.filter(items -> items.has(item)).map(items -> items.word(item)).orElse(fallback);
  }
}
