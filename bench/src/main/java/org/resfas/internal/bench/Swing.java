package org.resfas.internal.bench;

import org.resfas.api.Grid;

/** The mobilities of water and oil at a connection, while a wave of saturation crosses a grid. */
record Swing(double water, double oil) {
  /** The steps after which the wave is back where it began. */
  static final int STEPS = 16;

  private static final double OIL_VISCOSITY = 5;

  static Swing at(Grid grid, int connection, int step) {
    double place = (double) grid.cellA(connection) / grid.cellCount();
    double saturation = 0.5 + 0.3 * Math.sin(2 * Math.PI * (place + (double) step / STEPS));
    return new Swing(saturation * saturation, (1 - saturation) * (1 - saturation) / OIL_VISCOSITY);
  }

  double total() {
    return water + oil;
  }
}
