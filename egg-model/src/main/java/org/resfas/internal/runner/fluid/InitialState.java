package org.resfas.internal.runner.fluid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.resfas.internal.runner.deck.CellArrays;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Property;
import org.resfas.internal.runner.grid.ActiveCells;
import org.resfas.internal.runner.grid.Hexahedron;
import org.resfas.internal.runner.grid.Reservoir;

/**
 * Where a run starts: PRESSURE with SWAT, or the equilibrium of EQUIL.
 *
 * @param pressures those of oil, where there is an oil phase
 * @param saturations those of water
 */
public record InitialState(double[] pressures, double[] saturations) {
  /** Interprets a deck. */
  public static InitialState of(Deck deck, Reservoir reservoir, Medium medium) {
    ActiveCells cells = reservoir.cells();
    CellArrays arrays = deck.arrays();
    boolean given = arrays.has(Property.PRESSURE);
    if (given == deck.has("EQUIL")) {
      throw deck.location()
          .error(
              "the initial state needs PRESSURE or EQUIL, but the deck has "
                  + (given ? "both" : "neither"));
    }
    if (medium.hasOil() && given != arrays.has(Property.SWAT)) {
      throw deck.location()
          .error(
              given
                  ? "SWAT is missing, and a flood needs it beside PRESSURE"
                  : "the deck has both SWAT and EQUIL");
    }
    InitialState state = new InitialState(new double[cells.count()], new double[cells.count()]);
    if (given) {
      Arrays.setAll(state.pressures, cell -> arrays.required(Property.PRESSURE, cells.index(cell)));
      Arrays.setAll(
          state.saturations,
          cell ->
              medium.hasOil() ? Math.min(1, arrays.required(Property.SWAT, cells.index(cell))) : 1);
      return state;
    }
    List<Items> datums = Tables.of(deck, "EQUIL");
    int[] regions = Tables.regions(deck, Property.EQLNUM, cells, datums.size());
    double[] depths = reservoir.depths();
    Hexahedron shape = reservoir.hexahedron();
    Map<Long, Equilibrium> columns = new HashMap<>();
    for (int cell = 0; cell < cells.count(); cell++) {
      Material material = medium.at(cell);
      Items datum = datums.get(regions[cell]);
      Equilibrium column =
          columns.computeIfAbsent(
              (long) medium.regions()[cell] * datums.size() + regions[cell],
              unused -> new Equilibrium(datum, material, medium.hasOil()));
      column.fill(state, cell, depths[cell], shape.load(cells.index(cell)).size(2));
    }
    return state;
  }
}
