package org.resfas.internal.grid;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.resfas.internal.deck.CellArrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Property;
import org.resfas.internal.deck.RegionSets;

/**
 * The pore space of the deck's own grid, which decides what is active.
 *
 * @param fractions each cell's pore volume over its bulk volume; empty if the deck gives none
 * @param tooSmall the cells that MINPV or MINPVV took out, but none without pores
 */
record Pores(ActiveCells cells, double[] fractions, BitSet tooSmall) {
  /** The least pore volume in Eclipse, unless the deck gives one. OPM Flow has none. */
  private static final double USUAL_MINPV = 1e-6;

  static Pores of(Deck deck, Geometry geometry, Diagnostics diagnostics) {
    CellArrays arrays = deck.arrays();

    double[] bulk = bulkVolumes(deck, geometry);
    double[] fractions = fractions(deck, bulk);
    if (arrays.usesDerived(Property.PORV)
        || arrays.usesDerived(Property.DEPTH)
        || arrays.editsDerived(Property.TRANSMISSIBILITIES)) {
      applyEdits(deck, geometry, bulk, fractions);
    }
    boolean known = arrays.has(Property.PORO) || arrays.editsDerived(List.of(Property.PORV));
    Optional<Items> minpv = deck.record("MINPV", "MINPORV");
    if (!known && (minpv.isPresent() || arrays.has(Property.MINPVV))) {
      throw deck.location()
          .error("PORO is missing, and a least pore volume cannot be applied without it");
    }
    double least =
        minpv
            .map(items -> items.atMost(1).nonNegative(1, "the pore volume", USUAL_MINPV))
            .orElse(0.0);
    BitSet active = new BitSet();
    BitSet tooSmall = new BitSet();
    int tiny = 0;
    for (int index = 0; index < bulk.length; index++) {
      double volume = fractions[index] * bulk[index];
      double own = arrays.value(Property.MINPVV, index);
      if (volume > 0) {
        (volume < (Double.isNaN(own) ? least : own) ? tooSmall : active).set(index);
        tiny += volume < USUAL_MINPV && active.get(index) ? 1 : 0;
      }
    }
    if (active.isEmpty()) {
      throw deck.location()
          .error("no cell is active: each has ACTNUM 0, or no pore volume, or less than MINPV");
    }
    diagnostics.disputed(
        deck.location(),
        known && minpv.isEmpty() ? tiny : 0,
        "cells have a pore volume below 1e-6; as in OPM Flow they are active, while Eclipse takes them out");
    return new Pores(
        new ActiveCells(deck.dimensions(), active::get),
        known ? fractions : new double[0],
        tooSmall);
  }

  /** Returns the bulk volumes in the unit of pore volumes, and 0 where ACTNUM is. */
  private static double[] bulkVolumes(Deck deck, Geometry geometry) {
    double unit = deck.units().volumePerCubedLength();
    double[] volumes = new double[deck.dimensions().cells()];
    Hexahedron shape = new Hexahedron(geometry);
    for (int index = 0; index < volumes.length; index++) {
      if (deck.arrays().required(Property.ACTNUM, index) != 0 && shape.load(index).size(2) != 0) {
        volumes[index] = unit * Math.abs(shape.signedVolume());
      }
      if (!Double.isFinite(volumes[index])) {
        throw deck.location()
            .error("the size of cell " + deck.dimensions().describe(index) + " is out of range");
      }
    }
    return volumes;
  }

  private static double[] fractions(Deck deck, double[] bulk) {
    CellArrays arrays = deck.arrays();
    boolean hasPorosity = arrays.has(Property.PORO);
    double withoutPorosity = arrays.editsDerived(List.of(Property.PORV)) ? Double.NaN : 1;
    double[] fractions = new double[bulk.length];
    for (int index = 0; index < bulk.length; index++) {
      if (bulk[index] > 0
          && arrays.value(Property.PORO, index) != 0
          && arrays.value(Property.NTG, index) != 0) {
        fractions[index] =
            arrays.required(Property.NTG, index)
                * arrays.required(Property.MULTPV, index)
                * (hasPorosity ? arrays.required(Property.PORO, index) : withoutPorosity);
      }
    }
    // The last record for each region holds.
    Map<Integer, Items> byRegion = new HashMap<>();
    deck.records("MULTREGP").forEach(given -> byRegion.put(given.atMost(3).integer(1), given));
    byRegion.forEach(
        (region, given) -> {
          Property set = RegionSets.named(given, 3, RegionSets.ofMultipliers(deck), arrays);
          double factor = region > 0 ? given.nonNegative(2, "the multiplier", 1) : 1;
          Arrays.setAll(
              fractions,
              index -> fractions[index] * (arrays.value(set, index) == region ? factor : 1));
        });
    return fractions;
  }

  /** Computes PORV and DEPTH, has the deck edit them, and changes the fractions to match. */
  private static void applyEdits(Deck deck, Geometry geometry, double[] bulk, double[] fractions) {
    Hexahedron shape = new Hexahedron(geometry);
    double[] volumes = new double[bulk.length];
    double[] depths = new double[bulk.length];
    Arrays.setAll(volumes, index -> fractions[index] * bulk[index]);
    Arrays.setAll(depths, index -> shape.load(index).depth());
    deck.arrays().derive(Map.of(Property.PORV, volumes, Property.DEPTH, depths));
    Arrays.setAll(
        fractions,
        index -> bulk[index] > 0 ? deck.arrays().required(Property.PORV, index) / bulk[index] : 0);
  }
}
