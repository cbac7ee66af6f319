package org.resfas.internal.runner.simulate;

import java.util.Arrays;
import java.util.List;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Property;
import org.resfas.internal.runner.grid.ActiveCells;
import org.resfas.internal.runner.grid.Reservoir;

/** Reads PRESSURE, or works out the hydrostatic state of EQUIL. */
final class InitialPressures {
  private static final int INTEGRATION_STEPS = 16;

  private InitialPressures() {}

  static double[] of(Deck deck, Reservoir reservoir, Water water) {
    ActiveCells cells = reservoir.cells();
    boolean given = deck.arrays().has(Property.PRESSURE);
    if (given == deck.last("EQUIL").isPresent()) {
      throw deck.location()
          .error(
              "the initial state needs PRESSURE or EQUIL, but the deck has "
                  + (given ? "both" : "neither"));
    }
    double[] pressures = new double[cells.count()];
    if (given) {
      Arrays.setAll(
          pressures, cell -> deck.arrays().required(Property.PRESSURE, cells.index(cell)));
    } else {
      List<Items> datums = Tables.of(deck, "EQUIL");
      int[] regions = Tables.regions(deck, Property.EQLNUM, cells, datums.size());
      double[] depths = reservoir.depths();
      Arrays.setAll(
          pressures, cell -> atDepth(datums.get(regions[cell]).atMost(13), depths[cell], water));
    }
    return pressures;
  }

  /** Integrates dp/dz = gradient(p) from the datum, by the midpoint rule. */
  private static double atDepth(Items datum, double depth, Water water) {
    double pressure = datum.positive(2, "the datum pressure");
    double step = (depth - datum.number(1, 0)) / INTEGRATION_STEPS;
    for (int n = 0; n < INTEGRATION_STEPS; n++) {
      pressure += step * water.gradient(pressure + step / 2 * water.gradient(pressure));
    }
    if (!(pressure > 0 && pressure < Double.POSITIVE_INFINITY)) {
      throw datum.error("it gives the pressure " + pressure + " at depth " + depth);
    }
    return pressure;
  }
}
