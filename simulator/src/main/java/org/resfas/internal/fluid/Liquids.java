package org.resfas.internal.fluid;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Units;

/** Reads the water and the oil of each PVT region, with densities from DENSITY or GRAVITY. */
final class Liquids {
  /** In kg/m3: what OPM Flow takes for a specific gravity of 1. */
  private static final double PURE_WATER = 1000;

  private Liquids() {}

  static List<Pvt> waters(Deck deck) {
    return of(
        deck, "PVTW", 2, 999.014, gravity -> gravity.nonNegative(2, "the specific gravity", 1));
  }

  static List<Pvt> oils(Deck deck) {
    return of(
        deck,
        Tables.either(deck, "dead oil", "PVDO", "PVCDO"),
        1,
        600,
        gravity -> 141.5 / (131.5 + gravity.nonNegative(1, "the API gravity", 45.5)));
  }

  private static List<Pvt> of(
      Deck deck,
      String keyword,
      int densityItem,
      double usualDensity,
      ToDoubleFunction<Items> specificGravity) {
    Units units = deck.units();
    List<Items> tables = Tables.of(deck, keyword);
    String source = Tables.either(deck, "simulate", "DENSITY", "GRAVITY");
    double usual = units.fromKilogramsPerCubicMetre(usualDensity);
    ToDoubleFunction<Items> density =
        source.equals("DENSITY")
            ? items -> items.nonNegative(densityItem, "the density", usual)
            : items ->
                units.fromKilogramsPerCubicMetre(PURE_WATER * specificGravity.applyAsDouble(items));
    double gravity = deck.has("NOGRAV") ? 0 : units.gravity();
    double[] weights =
        Tables.of(deck, source).stream()
            .mapToDouble(items -> density.applyAsDouble(items.atMost(3)) * gravity)
            .toArray();
    return IntStream.range(0, Math.min(tables.size(), weights.length))
        .<Pvt>mapToObj(
            n ->
                keyword.equals("PVDO")
                    ? TabulatedOil.of(tables.get(n), weights[n])
                    : SlightlyCompressible.of(tables.get(n), weights[n], units))
        .toList();
  }
}
