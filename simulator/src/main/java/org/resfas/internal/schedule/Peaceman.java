package org.resfas.internal.schedule;

import org.resfas.internal.deck.Items;
import org.resfas.internal.grid.Hexahedron;
import org.resfas.internal.grid.Reservoir;

/** The well index of a COMPDAT record in one cell. */
final class Peaceman {
  private Peaceman() {}

  /** Returns the connection factor in the deck's units: a positive given one, or Peaceman's. */
  static double wellIndex(Items compdat, Reservoir reservoir, int cell) {
    double given = compdat.number(8, 0);
    if (given > 0) {
      return given;
    }
    int along = "XYZ".indexOf(compdat.choice(13, "Z", "X", "Y"));
    Hexahedron shape = reservoir.hexahedron().load(reservoir.cells().index(cell));
    double[] sizes = {shape.size(0), shape.size(1), shape.size(2) * reservoir.netToGross(cell)};
    int u = (along + 1) % 3;
    int v = (along + 2) % 3;
    double ku = reservoir.permeability(cell, u);
    double kv = reservoir.permeability(cell, v);
    double kh = compdat.number(10, 0) > 0 ? compdat.number(10) : Math.sqrt(ku * kv) * sizes[along];
    if (kh == 0) {
      return 0;
    }
    double ratio = Math.pow(kv / ku, 0.25);
    double equivalentRadius =
        compdat.number(14, -1) >= 0
            ? compdat.positive(14, "the equivalent radius")
            : 0.28 * Math.hypot(ratio * sizes[u], sizes[v] / ratio) / (ratio + 1 / ratio);
    double diameter =
        compdat.has(9) ? compdat.positive(9, "the diameter") : reservoir.units().fromMetres(0.3048);
    // As in OPM Flow, a well that is wider than the equivalent radius has only its skin.
    double resistance =
        Math.max(0, Math.log(2 * equivalentRadius / diameter)) + compdat.number(11, 0);
    double index = 2 * Math.PI * reservoir.units().darcy() * kh / resistance;
    if (!(index > 0 && index < Double.POSITIVE_INFINITY)) {
      throw compdat.error(
          "the well index in cell "
              + reservoir.cells().dimensions().describe(reservoir.cells().index(cell))
              + " is not positive: the well is too wide for the cell, its skin is too negative, or the cell has no permeability");
    }
    return index;
  }
}
