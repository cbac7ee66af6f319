package org.resfas.internal.simulation;

import static org.resfas.internal.simulation.TransportState.BUOYANCY;
import static org.resfas.internal.simulation.TransportState.CAPILLARY;
import static org.resfas.internal.simulation.TransportState.CELL;
import static org.resfas.internal.simulation.TransportState.FACE;
import static org.resfas.internal.simulation.TransportState.HELD_OIL;
import static org.resfas.internal.simulation.TransportState.HELD_WATER;
import static org.resfas.internal.simulation.TransportState.OIL;
import static org.resfas.internal.simulation.TransportState.OIL_B;
import static org.resfas.internal.simulation.TransportState.OIL_FLUIDITY;
import static org.resfas.internal.simulation.TransportState.PORES;
import static org.resfas.internal.simulation.TransportState.PRODUCED;
import static org.resfas.internal.simulation.TransportState.TOTAL_FLUX;
import static org.resfas.internal.simulation.TransportState.TRANSMISSIBILITY;
import static org.resfas.internal.simulation.TransportState.TRUE_OIL_B;
import static org.resfas.internal.simulation.TransportState.TRUE_WATER_B;
import static org.resfas.internal.simulation.TransportState.WATER;
import static org.resfas.internal.simulation.TransportState.WATER_B;
import static org.resfas.internal.simulation.TransportState.WATER_FLUIDITY;

import org.resfas.internal.fluid.SaturationTable;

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
  private final TransportState state;

  /** The equation's value as a volume of water per time, and its slope. */
  double excess;

  double slope;

  /** The share of water in what wells take from the cell, and its slope. */
  double share;

  double shareSlope;

  /** By side: the outflow of water, its slope, and where each phase comes from. */
  final double[] sideWater;

  final double[] sideSlopes;
  final int[] waterSources;
  final int[] oilSources;

  /** The sums of A and of U over both phases, and their slopes. */
  private double has;

  private double uses;
  private double hasSlope;
  private double usesSlope;

  CellBalance(TransportState state) {
    this.state = state;
    sideWater = new double[state.faces.mostSides()];
    sideSlopes = new double[sideWater.length];
    waterSources = new int[sideWater.length];
    oilSources = new int[sideWater.length];
  }

  /** Returns the fill, after a small change of the saturation. */
  double fill(double change) {
    return (has + hasSlope * change) / (uses + usesSlope * change);
  }

  /** Moves a cell to a saturation, and evaluates it there. */
  void evaluate(int cell, double s) {
    double[] cells = state.cells;
    double[] links = state.links;
    Faces faces = state.faces;
    int at = CELL * cell;
    SaturationTable table = state.fluids.tables[cell];
    int row = state.setSaturation(cell, s);
    double dW = table.slope(row, SaturationTable.WATER, s) * cells[at + WATER_FLUIDITY];
    double dO = table.slope(row, SaturationTable.OIL, s) * cells[at + OIL_FLUIDITY];
    double dCapillary = table.slope(row, SaturationTable.CAPILLARY, s);
    double perTotal = 1 / (cells[at + WATER] + cells[at + OIL]);
    share = cells[at + WATER] * perTotal;
    shareSlope = (dW - share * (dW + dO)) * perTotal;

    double produced = cells[at + PRODUCED];
    double hasWater = cells[at + HELD_WATER];
    double hasOil = cells[at + HELD_OIL];
    double usesWater = cells[at + PORES] * s + produced * share;
    double usesOil = cells[at + PORES] + produced - usesWater;
    double dHasWater = 0;
    double dHasOil = 0;
    double dUsesWater = cells[at + PORES] + produced * shareSlope;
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
          transmissibility
              * (sign * links[link + BUOYANCY] - cells[at + CAPILLARY] + cells[other + CAPILLARY]);
      int waterFrom = state.waterUpstream(at, other, v, d);
      int oilFrom = state.oilUpstream(at, other, v, d);
      double waterLeaves = oneIfEqual(waterFrom, at);
      double oilLeaves = oneIfEqual(oilFrom, at);
      double w = cells[waterFrom + WATER];
      double o = cells[oilFrom + OIL];
      double inverse = 1 / (w + o + Double.MIN_NORMAL);
      double flux = w * inverse * (v + o * d);
      double dFlux =
          inverse
              * (waterLeaves * dW * (v + o * d - flux)
                  + oilLeaves * dO * (w * d - flux)
                  - w * o * transmissibility * dCapillary);
      double waterIn = (1 - waterLeaves) * cells[other + WATER_B];
      double oilIn = (1 - oilLeaves) * cells[other + OIL_B];
      usesWater += waterLeaves * flux;
      usesOil += oilLeaves * (v - flux);
      hasWater -= waterIn * flux;
      hasOil -= oilIn * (v - flux);
      dUsesWater += waterLeaves * dFlux;
      dUsesOil -= oilLeaves * dFlux;
      dHasWater -= waterIn * dFlux;
      dHasOil += oilIn * dFlux;
      sideWater[n] = flux;
      sideSlopes[n] = dFlux;
      waterSources[n] = waterFrom;
      oilSources[n] = oilFrom;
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
  }

  /** For numbers that are not negative, and without a branch. */
  private static double oneIfEqual(int a, int b) {
    return ((a ^ b) - 1) >>> 31;
  }
}
