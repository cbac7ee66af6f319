package org.resfas.internal.runner.fluid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Property;
import org.resfas.internal.runner.deck.Units;
import org.resfas.internal.runner.grid.ActiveCells;
import org.resfas.internal.runner.grid.Reservoir;

/**
 * The rock and the fluids of all cells.
 *
 * @param regions each cell's place in the materials
 * @param poreVolumes at the rock's reference pressure
 */
public record Medium(
    boolean hasOil, List<Material> materials, int[] regions, double[] poreVolumes) {
  /** Interprets a deck. Alpha adds exponential stress sensitivity about the pressure of ROCK. */
  public static Medium of(Deck deck, Reservoir reservoir, double alpha, Diagnostics diagnostics) {
    boolean hasOil = deck.has("OIL");
    if (hasOil) {
      checkPhases(deck, diagnostics);
    }
    ActiveCells cells = reservoir.cells();
    List<Pvt> waters = liquids(deck, "PVTW", 2, 999.014);
    List<Pvt> oils = hasOil ? liquids(deck, deck.has("PVCDO") ? "PVCDO" : "PVDO", 1, 600) : waters;
    List<SaturationTable> tables =
        hasOil ? SaturationTable.of(deck) : List.of(SaturationTable.ofWaterAlone());
    List<Compaction> rocks = Rocks.of(deck, alpha, diagnostics);
    int[] pvt = Tables.regions(deck, Property.PVTNUM, cells, Math.min(waters.size(), oils.size()));
    int[] table =
        hasOil
            ? Tables.regions(deck, Property.SATNUM, cells, tables.size())
            : new int[cells.count()];
    int[] rock = Rocks.regions(deck, cells, rocks.size(), diagnostics);

    List<Material> materials = new ArrayList<>();
    Map<Long, Integer> places = new HashMap<>();
    int[] regions = new int[cells.count()];
    for (int cell = 0; cell < regions.length; cell++) {
      long key = ((long) pvt[cell] * tables.size() + table[cell]) * rocks.size() + rock[cell];
      Integer known = places.putIfAbsent(key, materials.size());
      regions[cell] = known == null ? materials.size() : known;
      if (known == null) {
        materials.add(
            new Material(
                rocks.get(rock[cell]),
                waters.get(pvt[cell]),
                oils.get(pvt[cell]),
                tables.get(table[cell])));
      }
    }
    return new Medium(hasOil, materials, regions, reservoir.poreVolumes());
  }

  private static void checkPhases(Deck deck, Diagnostics diagnostics) {
    if (!deck.has("WATER")) {
      throw deck.location()
          .error("the deck has OIL but no WATER; simulate runs water, or oil and water");
    }
    if (deck.has("PVDO") == deck.has("PVCDO")) {
      throw deck.location()
          .error(
              "dead oil needs PVDO or PVCDO, but the deck has "
                  + (deck.has("PVDO") ? "both" : "neither"));
    }
    for (Items options : deck.records("SATOPTS")) {
      IntStream.rangeClosed(1, options.size())
          .filter(options::has)
          .mapToObj(options::word)
          .forEach(
              word ->
                  diagnostics.unsupported(
                      options.location(),
                      word + (word.equals("HYSTER") ? ", hysteresis," : "") + " is not supported"));
    }
  }

  private static List<Pvt> liquids(
      Deck deck, String keyword, int densityItem, double usualDensity) {
    List<Items> tables = Tables.of(deck, keyword);
    List<Items> densities = Tables.of(deck, "DENSITY");
    Units units = deck.units();
    List<Pvt> liquids = new ArrayList<>();
    for (int n = 0; n < Math.min(tables.size(), densities.size()); n++) {
      double density =
          densities
              .get(n)
              .atMost(3)
              .nonNegative(
                  densityItem, "the density", units.fromKilogramsPerCubicMetre(usualDensity));
      double weight = deck.has("NOGRAV") ? 0 : density * units.gravity();
      liquids.add(
          keyword.equals("PVDO")
              ? TabulatedOil.of(tables.get(n), weight)
              : SlightlyCompressible.of(tables.get(n), weight, units));
    }
    return liquids;
  }

  /** Returns what fills a cell. */
  public Material at(int cell) {
    return materials.get(regions[cell]);
  }

  /** Returns a cell's pore volume at a pressure. */
  public double poreVolume(int cell, double pressure) {
    return poreVolumes[cell] * at(cell).rock().pores().multiplier(pressure);
  }

  /** Returns the mean pressure, weighted by the volume of oil, or of pores if there is none. */
  public double meanPressure(double[] pressures, double[] saturations) {
    double weighted = 0;
    double total = 0;
    for (int cell = 0; cell < pressures.length; cell++) {
      double weight = poreVolumes[cell] * (1 - saturations[cell] + 1e-12);
      weighted += weight * pressures[cell];
      total += weight;
    }
    return weighted / total;
  }
}
