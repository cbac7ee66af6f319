package org.resfas.internal.fluid;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.CellArrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Property;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.Reservoir;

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
    Equilibration equilibration = new Equilibration(deck, reservoir, medium);
    Swatinit wanted = Swatinit.of(deck, cells).orElse(null);
    for (int cell = 0; cell < cells.count(); cell++) {
      state.fill(cell, equilibration, medium.table(cell), wanted);
    }
    return state;
  }

  /** Sets a cell to the mean of its level slices, or to its centre if they are all alike. */
  private void fill(
      int cell, Equilibration equilibration, SaturationTable table, @Nullable Swatinit wanted) {
    Equilibrium column = equilibration.at(cell);
    DoubleUnaryOperator saturation =
        wanted != null && table.hasTransitionZone()
            ? depth -> wanted.saturation(cell, table, column.capillary(depth))
            : depth -> column.saturation(table, depth);
    double[] slices = equilibration.slices(cell);
    if (saturation.applyAsDouble(slices[0])
        == saturation.applyAsDouble(slices[slices.length - 1])) {
      slices = new double[] {equilibration.depth(cell)};
    }
    for (double depth : slices) {
      double here = saturation.applyAsDouble(depth);
      saturations[cell] += here;
      pressures[cell] += column.pressure(table, depth, here);
    }
    pressures[cell] /= slices.length;
    saturations[cell] = Math.min(1, saturations[cell] / slices.length);
  }
}
