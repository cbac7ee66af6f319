package org.resfas.internal.fluid;

import java.util.List;
import java.util.Optional;
import org.resfas.internal.deck.CellArrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Entry;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Location;
import org.resfas.internal.deck.Property;
import org.resfas.internal.grid.ActiveCells;

/**
 * The water saturations that a deck wants at the start. Above the free water level, each cell's
 * capillary pressure is scaled until its saturation is at rest: Pc(SWATINIT) = p(oil) - p(water).
 */
final class Swatinit {
  private final CellArrays arrays;
  private final ActiveCells cells;

  /** A capillary pressure below this, one pascal, counts as none. */
  private final double negligible;

  /** The highest capillary pressure that scaling may give, from PPCWMAX, by SATNUM. */
  private final double[] limits;

  private final int[] regions;

  private Swatinit(Deck deck, ActiveCells cells) {
    this.cells = cells;
    arrays = deck.arrays();
    negligible = deck.units().fromPascals(1);
    List<Items> given = deck.last("PPCWMAX").map(Entry::records).orElse(List.of());
    limits =
        given.isEmpty()
            ? new double[] {Double.POSITIVE_INFINITY}
            : given.stream().mapToDouble(Swatinit::limit).toArray();
    regions =
        given.isEmpty()
            ? new int[cells.count()]
            : Tables.regions(deck, Property.SATNUM, cells, limits.length);
  }

  /** Returns it if the deck has the array, and starts from EQUIL. */
  static Optional<Swatinit> of(Deck deck, ActiveCells cells) {
    return deck.arrays().has(Property.SWATINIT) && deck.has("EQUIL")
        ? Optional.of(new Swatinit(deck, cells))
        : Optional.empty();
  }

  private static double limit(Items record) {
    return record.has(1) ? record.positive(1, "the capillary pressure") : Double.POSITIVE_INFINITY;
  }

  /** Scales the cells' tables in place. As in OPM Flow, a cell's lowest slice with oil decides. */
  void fit(SaturationTable[] tables, Equilibration equilibration, Diagnostics diagnostics) {
    int flat = 0;
    int restless = 0;
    int drowned = 0;
    for (int cell = 0; cell < tables.length; cell++) {
      ScaledTable table = (ScaledTable) tables[cell];
      double needed = 0;
      boolean drowns = false;
      for (double depth : equilibration.slices(cell)) {
        double capillary = equilibration.at(cell).capillary(depth);
        needed = capillary > 0 ? capillary : needed;
        drowns |= capillary < 0 && capillary > table.capillary(table.highest());
      }
      drowned += drowns && table.hasTransitionZone() ? 1 : 0;
      double present = table.capillary(wanted(cell, table));
      if (!table.hasTransitionZone()) {
        flat++;
      } else if (needed > 0 && present > negligible) {
        tables[cell] =
            table.withCapillaryTimes(Math.min(needed / present, mostScaling(cell, table)));
      } else if (needed > 0) {
        restless++;
      }
    }
    Location where = arrays.location(Property.SWATINIT);
    diagnostics.disputed(
        where,
        flat,
        "cells have no capillary pressure to scale; as in OPM Flow, SWATINIT does not apply to them");
    diagnostics.disputed(
        where,
        restless,
        "cells above the free water level have no capillary pressure at their SWATINIT, and do not"
            + " start at rest. As in OPM Flow 2022.10 they keep it, while current Flow takes the"
            + " table's saturation");
    diagnostics.disputed(
        where,
        drowned,
        "cells below the free water level would hold oil by their negative capillary pressure. As"
            + " in OPM Flow 2022.10 they start full of water, while current Flow leaves that oil");
  }

  /** Returns the saturation of a slice, from the capillary pressure that it needs to be at rest. */
  double saturation(int cell, SaturationTable table, double needed) {
    if (needed < 0) {
      return table.highest();
    }
    double wanted = wanted(cell, table);
    double present = table.capillary(wanted);
    double most = mostScaling(cell, table);
    return present > negligible && needed > most * present
        ? table.saturationAt(needed / most)
        : wanted;
  }

  private double mostScaling(int cell, SaturationTable table) {
    return limits[regions[cell]] / table.capillary(table.lowest());
  }

  private double wanted(int cell, SaturationTable table) {
    double given = arrays.required(Property.SWATINIT, cells.index(cell));
    if (given < 0 || given > 1 + 1e-6) {
      throw arrays
          .location(Property.SWATINIT)
          .error(
              "SWATINIT is "
                  + given
                  + " in cell "
                  + cells.dimensions().describe(cells.index(cell))
                  + ", which is a saturation outside 0 to 1");
    }
    return Math.min(1, Math.max(given, table.lowest()));
  }
}
