package org.resfas.internal.runner.simulate;

import static org.resfas.internal.runner.simulate.TransportState.BUOYANCY;
import static org.resfas.internal.runner.simulate.TransportState.CAPILLARY;
import static org.resfas.internal.runner.simulate.TransportState.CELL;
import static org.resfas.internal.runner.simulate.TransportState.FACE;
import static org.resfas.internal.runner.simulate.TransportState.HELD_OIL;
import static org.resfas.internal.runner.simulate.TransportState.HELD_WATER;
import static org.resfas.internal.runner.simulate.TransportState.OIL;
import static org.resfas.internal.runner.simulate.TransportState.OIL_B;
import static org.resfas.internal.runner.simulate.TransportState.OIL_FLUIDITY;
import static org.resfas.internal.runner.simulate.TransportState.PORES;
import static org.resfas.internal.runner.simulate.TransportState.PRODUCED;
import static org.resfas.internal.runner.simulate.TransportState.TOTAL_FLUX;
import static org.resfas.internal.runner.simulate.TransportState.TRANSMISSIBILITY;
import static org.resfas.internal.runner.simulate.TransportState.TRUE_OIL_B;
import static org.resfas.internal.runner.simulate.TransportState.TRUE_WATER_B;
import static org.resfas.internal.runner.simulate.TransportState.WATER;
import static org.resfas.internal.runner.simulate.TransportState.WATER_B;
import static org.resfas.internal.runner.simulate.TransportState.WATER_FLUIDITY;

import org.resfas.internal.runner.fluid.SaturationTable;

/**
 * The balance of one cell at a trial saturation, with its neighbours as they are.
 *
 * <p>A face with total flux v and upstream mobilities w and o carries {@code w (v + o D) / (w + o)}
 * of water, where D is its transmissibility times the difference of buoyancy and capillary
 * pressure. Let A be what the cell has and receives of a phase, and U what it keeps and passes on
 * at a fill of 1. Both phases need the same fill A / U, so {@code A_o U_w - A_w U_o = 0}. That
 * rises with the saturation.
 */
final class CellBalance {
  static final int WATER_LEAVES = 1;
  static final int OIL_LEAVES = 2;
  private static final int BOTH_LEAVE = 3;

  private final TransportState state;

  /** The equation's value as a volume of water per time, and its slope. */
  double excess;

  double slope;

  /** The share of water in what wells take from the cell, and its slope. */
  double share;

  double shareSlope;

  /** By side: the outflow of water, its slope, and which phases leave the cell. */
  final double[] sideWater;

  final double[] sideSlopes;
  final int[] sideLeaves;

  /** The sums of A and of U over both phases, and their slopes. */
  private double has;

  private double uses;
  private double hasSlope;
  private double usesSlope;

  CellBalance(TransportState state) {
    this.state = state;
    sideWater = new double[state.faces.mostSides()];
    sideSlopes = new double[sideWater.length];
    sideLeaves = new int[sideWater.length];
  }

  /** Returns the fill, after a small change of the saturation. */
  double fill(double change) {
    return (has + hasSlope * change) / (uses + usesSlope * change);
  }

  void evaluate(int cell, double s) {
    double[] cells = state.cells;
    double[] links = state.links;
    Faces faces = state.faces;
    int at = CELL * cell;
    SaturationTable table = state.fluids.material(cell).table();
    int row = table.row(s);
    double w = table.value(row, SaturationTable.WATER, s) * cells[at + WATER_FLUIDITY];
    double o = table.value(row, SaturationTable.OIL, s) * cells[at + OIL_FLUIDITY];
    double capillary = table.value(row, SaturationTable.CAPILLARY, s);
    double dW = table.slope(row, SaturationTable.WATER) * cells[at + WATER_FLUIDITY];
    double dO = table.slope(row, SaturationTable.OIL) * cells[at + OIL_FLUIDITY];
    double dCapillary = table.slope(row, SaturationTable.CAPILLARY);
    double perTotal = 1 / (w + o);
    double f = w * perTotal;
    double dF = (dW * o - w * dO) * perTotal * perTotal;

    double produced = cells[at + PRODUCED];
    double hasWater = cells[at + HELD_WATER];
    double hasOil = cells[at + HELD_OIL];
    double usesWater = cells[at + PORES] * s + produced * f;
    double usesOil = cells[at + PORES] + produced - usesWater;
    double dHasWater = 0;
    double dHasOil = 0;
    double dUsesWater = cells[at + PORES] + produced * dF;
    double dUsesOil = -dUsesWater;
    int first = faces.first[cell];
    for (int n = 0, count = faces.first[cell + 1] - first; n < count; n++) {
      int side = faces.sides[first + n];
      int other = CELL * faces.neighbours[first + n];
      int link = FACE * (side >> 1);
      double sign = 1 - 2 * (side & 1);
      double v = sign * links[link + TOTAL_FLUX];
      double transmissibility = links[link + TRANSMISSIBILITY];
      double d =
          transmissibility * (sign * links[link + BUOYANCY] - capillary + cells[other + CAPILLARY]);
      double otherW = cells[other + WATER];
      double otherO = cells[other + OIL];
      int leaves;
      double flux;
      double dFlux;
      if (v >= w * d && v >= -o * d) {
        leaves = BOTH_LEAVE;
        flux = f * (v + o * d);
        dFlux = dF * (v + o * d) + f * (dO * d - o * transmissibility * dCapillary);
        usesWater += flux;
        usesOil += v - flux;
        dUsesWater += dFlux;
        dUsesOil -= dFlux;
      } else if (v <= otherW * d && v <= -otherO * d) {
        leaves = 0;
        double otherF = otherW / (otherW + otherO);
        flux = otherF * (v + otherO * d);
        dFlux = -otherF * otherO * transmissibility * dCapillary;
        hasWater -= cells[other + WATER_B] * flux;
        hasOil -= cells[other + OIL_B] * (v - flux);
        dHasWater -= cells[other + WATER_B] * dFlux;
        dHasOil += cells[other + OIL_B] * dFlux;
      } else if (d > 0) {
        leaves = WATER_LEAVES;
        double inverse = 1 / (w + otherO);
        flux = w * inverse * (v + otherO * d);
        dFlux =
            inverse * (dW * (v + otherO * d - flux) - w * otherO * transmissibility * dCapillary);
        usesWater += flux;
        hasOil -= cells[other + OIL_B] * (v - flux);
        dUsesWater += dFlux;
        dHasOil += cells[other + OIL_B] * dFlux;
      } else {
        leaves = OIL_LEAVES;
        double inverse = 1 / (otherW + o);
        flux = otherW * inverse * (v + o * d);
        dFlux = inverse * (dO * (otherW * d - flux) - otherW * o * transmissibility * dCapillary);
        hasWater -= cells[other + WATER_B] * flux;
        usesOil += v - flux;
        dHasWater -= cells[other + WATER_B] * dFlux;
        dUsesOil -= dFlux;
      }
      sideWater[n] = flux;
      sideSlopes[n] = dFlux;
      sideLeaves[n] = leaves;
    }
    double perWater = 1 / cells[at + TRUE_WATER_B];
    double perOil = 1 / cells[at + TRUE_OIL_B];
    hasWater *= perWater;
    dHasWater *= perWater;
    hasOil *= perOil;
    dHasOil *= perOil;
    has = hasWater + hasOil;
    uses = usesWater + usesOil;
    hasSlope = dHasWater + dHasOil;
    usesSlope = dUsesWater + dUsesOil;
    double perHas = 1 / has;
    excess = (hasOil * usesWater - hasWater * usesOil) * perHas;
    slope =
        (dHasOil * usesWater + hasOil * dUsesWater - dHasWater * usesOil - hasWater * dUsesOil)
            * perHas;
    share = f;
    shareSlope = dF;
  }
}
