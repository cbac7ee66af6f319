package org.resfas.internal.fluid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Property;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.Reservoir;

/**
 * The rock and the fluids of all cells.
 *
 * @param regions each cell's place in the materials
 * @param tables one for each cell, shared between cells that are alike
 * @param poreVolumes at the rock's reference pressure
 */
public record Medium(
    boolean hasOil,
    List<Material> materials,
    int[] regions,
    SaturationTable[] tables,
    double[] poreVolumes) {
  /** Interprets a deck. Alpha adds exponential stress sensitivity about the pressure of ROCK. */
  public static Medium of(Deck deck, Reservoir reservoir, double alpha, Diagnostics diagnostics) {
    boolean hasOil = deck.has("OIL");
    Options.check(deck, diagnostics);
    ActiveCells cells = reservoir.cells();
    List<Pvt> waters = Liquids.waters(deck);
    List<Pvt> oils = hasOil ? Liquids.oils(deck) : waters;
    SaturationTable[] tables = SaturationFunctions.of(deck, cells, diagnostics);
    List<Compaction> rocks = Rocks.of(deck, alpha, diagnostics);
    int[] pvt = Tables.regions(deck, Property.PVTNUM, cells, Math.min(waters.size(), oils.size()));
    int[] rock = Rocks.regions(deck, cells, rocks.size(), diagnostics);

    List<Material> materials = new ArrayList<>();
    Map<Long, Integer> places = new HashMap<>();
    int[] regions = new int[cells.count()];
    for (int cell = 0; cell < regions.length; cell++) {
      long key = (long) pvt[cell] * rocks.size() + rock[cell];
      Integer known = places.putIfAbsent(key, materials.size());
      regions[cell] = known == null ? materials.size() : known;
      if (known == null) {
        materials.add(
            new Material(rocks.get(rock[cell]), waters.get(pvt[cell]), oils.get(pvt[cell])));
      }
    }
    Medium medium = new Medium(hasOil, materials, regions, tables, reservoir.poreVolumes());
    Phases.checkInitialGas(deck, reservoir, medium, diagnostics);
    Swatinit.of(deck, cells)
        .ifPresent(
            wanted -> wanted.fit(tables, new Equilibration(deck, reservoir, medium), diagnostics));
    return medium;
  }

  /** Returns what fills a cell. */
  public Material at(int cell) {
    return materials.get(regions[cell]);
  }

  /** Returns a cell's relative permeabilities and capillary pressure. */
  public SaturationTable table(int cell) {
    return tables[cell];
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
      double weight = meanWeight(cell, saturations[cell]);
      weighted += weight * pressures[cell];
      total += weight;
    }
    return weighted / total;
  }

  /** Returns a cell's weight in that mean. */
  public double meanWeight(int cell, double saturation) {
    return poreVolumes[cell] * (1 - saturation + 1e-12);
  }
}
