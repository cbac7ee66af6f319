package org.resfas.internal.runner.grid;

import java.util.BitSet;
import java.util.Optional;
import org.resfas.internal.runner.deck.CellArrays;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Property;

/**
 * The pore space of the deck's own grid, which decides what is active.
 *
 * @param fractions each cell's pore volume over its bulk volume; empty if there is no PORO
 * @param tooSmall the cells that MINPV or MINPVV took out: collapsed ones too, but none without
 *     pores
 */
record Pores(ActiveCells cells, double[] fractions, BitSet tooSmall) {
  static Pores of(Deck deck, Geometry geometry) {
    CellArrays arrays = deck.arrays();
    boolean hasPorosity = arrays.has(Property.PORO);
    Optional<Items> minpv = deck.record("MINPV", "MINPORV");
    if (!hasPorosity && (minpv.isPresent() || arrays.has(Property.MINPVV))) {
      throw deck.location()
          .error("PORO is missing, and a least pore volume cannot be applied without it");
    }
    double least =
        minpv.map(items -> items.atMost(1).nonNegative(1, "the pore volume", 1e-6)).orElse(0.0);
    double volumeUnit = deck.units().volumePerCubedLength();
    double[] fractions = new double[hasPorosity ? deck.dimensions().cells() : 0];
    BitSet active = new BitSet();
    BitSet tooSmall = new BitSet();
    Hexahedron shape = new Hexahedron(geometry);
    for (int index = 0; index < deck.dimensions().cells(); index++) {
      if (arrays.required(Property.ACTNUM, index) == 0
          || arrays.value(Property.PORO, index) == 0
          || arrays.value(Property.NTG, index) == 0) {
        continue;
      }
      double volume = shape.load(index).size(2) == 0 ? 0 : Math.abs(shape.signedVolume());
      if (!Double.isFinite(volume)) {
        throw deck.location()
            .error("the size of cell " + deck.dimensions().describe(index) + " is out of range");
      }
      double fraction = 0;
      if (volume > 0) {
        fraction = arrays.required(Property.NTG, index) * arrays.required(Property.MULTPV, index);
        if (hasPorosity) {
          fraction *= arrays.required(Property.PORO, index);
          fractions[index] = fraction;
        }
      }
      double own = arrays.value(Property.MINPVV, index);
      if (fraction * volume * volumeUnit < (Double.isNaN(own) ? least : own)) {
        tooSmall.set(index);
      } else if (fraction > 0) {
        active.set(index);
      }
    }
    if (active.isEmpty()) {
      throw deck.location()
          .error("no cell is active: each has ACTNUM 0, or no pore volume, or less than MINPV");
    }
    return new Pores(new ActiveCells(deck.dimensions(), active::get), fractions, tooSmall);
  }
}
