package org.resfas.internal.fluid;

import static org.resfas.internal.fluid.SaturationTable.OIL;
import static org.resfas.internal.fluid.SaturationTable.WATER;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.resfas.internal.deck.CellArrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Property;
import org.resfas.internal.grid.ActiveCells;

/** Gives each cell the table of its SATNUM, scaled to its end points if the deck has any. */
final class SaturationFunctions {
  private final Deck deck;
  private final CellArrays arrays;
  private final ActiveCells cells;
  private final List<RowTable> tables;
  private final List<EndPoints> defaults;
  private final int[] regions;
  private final boolean threePoint;

  private SaturationFunctions(Deck deck, ActiveCells cells) {
    this.deck = deck;
    this.cells = cells;
    arrays = deck.arrays();
    tables = RowTable.of(deck);
    defaults = tables.stream().map(RowTable::endPoints).toList();
    regions = Tables.regions(deck, Property.SATNUM, cells, tables.size());
    threePoint =
        deck.record("SCALECRS")
            .filter(items -> items.atMost(1).choice(1, "NO", "N", "YES", "Y").startsWith("Y"))
            .isPresent();
  }

  /** Returns a table for each cell, and completes the deck's arrays of saturations. */
  static SaturationTable[] of(Deck deck, ActiveCells cells, Diagnostics diagnostics) {
    SaturationTable[] byCell = new SaturationTable[cells.count()];
    if (deck.has("OIL")) {
      new SaturationFunctions(deck, cells).fill(byCell, diagnostics);
    } else {
      Arrays.fill(byCell, RowTable.ofWaterAlone());
    }
    return byCell;
  }

  private void fill(SaturationTable[] byCell, Diagnostics diagnostics) {
    deriveArrays();
    List<Property> given = Property.END_POINTS.stream().filter(arrays::has).toList();
    if (given.isEmpty() && !arrays.has(Property.SWATINIT)) {
      Arrays.setAll(byCell, cell -> tables.get(regions[cell]));
      return;
    }
    if (!given.isEmpty() && !deck.has("ENDSCALE")) {
      diagnostics.warn(
          arrays.location(given.get(0)),
          "the deck has no ENDSCALE; its end points apply all the same, while OPM Flow may ignore them");
    }
    // Cells share a table with the last one of their region, if they can.
    int[] last = new int[tables.size()];
    EndPoints[] lastEnds = new EndPoints[tables.size()];
    for (int cell = 0; cell < byCell.length; cell++) {
      int region = regions[cell];
      int index = cells.index(cell);
      EndPoints own = defaults.get(region);
      EndPoints ends =
          EndPoints.of(array -> arrays.has(array) ? arrays.required(array, index) : own.get(array));
      byCell[cell] = ends.equals(lastEnds[region]) ? byCell[last[region]] : scaled(cell, ends);
      last[region] = cell;
      lastEnds[region] = ends;
    }
    diagnostics.disputed(
        deck.location(),
        Arrays.stream(byCell).filter(table -> ((ScaledTable) table).isFloored()).count(),
        "cells have a KRWR or KRORW that takes a relative permeability to about 0 or below. Here"
            + " the phase still flows a little, while in OPM Flow it may stop; these arrays are"
            + " meant for SCALECRS YES");
  }

  /** Starts the end points from those of the tables, and the others from nothing. */
  private void deriveArrays() {
    Map<Property, double[]> computed = new EnumMap<>(Property.class);
    for (Property array : EnumSet.range(Property.SWAT, Property.PCW)) {
      if (arrays.usesDerived(array)) {
        double[] values = new double[cells.dimensions().cells()];
        Arrays.fill(values, array == Property.SGL ? 0 : Double.NaN);
        if (Property.END_POINTS.contains(array)) {
          for (int cell = 0; cell < regions.length; cell++) {
            values[cells.index(cell)] = defaults.get(regions[cell]).get(array);
          }
        }
        computed.put(array, values);
      }
    }
    arrays.derive(computed);
  }

  private SaturationTable scaled(int cell, EndPoints to) {
    RowTable table = tables.get(regions[cell]);
    EndPoints from = defaults.get(regions[cell]);
    String fault = to.fault(from);
    if (fault != null) {
      throw deck.location()
          .error("in cell " + cells.dimensions().describe(cells.index(cell)) + ", " + fault);
    }
    return new ScaledTable(
        table,
        new ScaledCurve(
            table, WATER, from.water(), to.water(), threePoint, arrays.has(Property.KRWR)),
        new ScaledCurve(table, OIL, from.oil(), to.oil(), threePoint, arrays.has(Property.KRORW)),
        to.swl(),
        Math.min(1, to.swu()),
        from.pcw() == 0 ? 1 : to.pcw() / from.pcw());
  }
}
