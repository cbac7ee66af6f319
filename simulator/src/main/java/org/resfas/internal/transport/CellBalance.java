package org.resfas.internal.transport;

import static org.resfas.internal.transport.TransportState.BUOYANCY;
import static org.resfas.internal.transport.TransportState.CAPILLARY;
import static org.resfas.internal.transport.TransportState.CELL_SIZE;
import static org.resfas.internal.transport.TransportState.FACE_SIZE;
import static org.resfas.internal.transport.TransportState.HELD_OIL;
import static org.resfas.internal.transport.TransportState.HELD_WATER;
import static org.resfas.internal.transport.TransportState.OIL_B;
import static org.resfas.internal.transport.TransportState.OIL_FLUIDITY;
import static org.resfas.internal.transport.TransportState.OIL_MOBILITY;
import static org.resfas.internal.transport.TransportState.OIL_OUT_B;
import static org.resfas.internal.transport.TransportState.PORES;
import static org.resfas.internal.transport.TransportState.PRODUCED;
import static org.resfas.internal.transport.TransportState.TOTAL_FLUX;
import static org.resfas.internal.transport.TransportState.TRANSMISSIBILITY;
import static org.resfas.internal.transport.TransportState.WATER_B;
import static org.resfas.internal.transport.TransportState.WATER_FLUIDITY;
import static org.resfas.internal.transport.TransportState.WATER_MOBILITY;
import static org.resfas.internal.transport.TransportState.WATER_OUT_B;

import org.resfas.internal.fluid.SaturationTable;

/**
 * The balance of one cell at a trial saturation s, with its neighbours as they are.
 *
 * <p>A face with total flux v carries the volumes f of water and v - f of oil, where
 *
 * <pre>
 *   f = w (v + o d) / (w + o),    d = transmissibility * (buoyancy - difference of capillary pressure)
 * </pre>
 *
 * and w and o are the phases' upstream mobilities. For each phase, in the cell's reservoir volumes,
 *
 * <pre>
 *   supply S = what the cell held + what flows in
 *   demand D = what its pores hold at s + what flows out to faces and wells
 * </pre>
 *
 * The two balances are {@code S = fill D}, with one fill for both (see {@link Transport}).
 * Eliminating it leaves one equation, which rises with s:
 *
 * <pre>
 *   excess = (S_oil D_water - S_water D_oil) / (S_water + S_oil) = 0
 * </pre>
 *
 * A name that starts with d and a capital is a derivative by s.
 */
final class CellBalance {
  private final TransportState state;
  private final double[] cells;
  private final double[] links;

  /** The equation's value as a volume of water per time, and its slope. */
  double excess;

  double slope;

  /** The share of water in what wells take from the cell, and its slope. */
  double share;

  double shareSlope;

  /** By side: the outflow f, its slope, and where in the state each phase comes from. */
  final double[] sideWater;

  final double[] sideSlopes;
  final int[] waterSources;
  final int[] oilSources;

  private double dWaterMobility;
  private double dOilMobility;
  private double dCapillary;

  private final Phase water = new Phase();
  private final Phase oil = new Phase();

  private static final class Phase {
    double supply;
    double demand;
    double dSupply;
    double dDemand;

    void start(double held, double kept, double dKept) {
      supply = held;
      dSupply = 0;
      demand = kept;
      dDemand = dKept;
    }

    /** Adds an outward flux. It leaves the cell (1) or not (0), and then comes with its b. */
    void add(double flux, double dFlux, double leaves, double neighbourB) {
      double enters = (1 - leaves) * neighbourB;
      demand += leaves * flux;
      dDemand += leaves * dFlux;
      supply -= enters * flux;
      dSupply -= enters * dFlux;
    }

    /** The supply is summed in surface volumes, since each neighbour has its own b. */
    void toReservoirVolumes(double b) {
      double volumeFactor = 1 / b;
      supply *= volumeFactor;
      dSupply *= volumeFactor;
    }
  }

  CellBalance(TransportState state) {
    this.state = state;
    cells = state.cells;
    links = state.links;
    sideWater = new double[state.faces.mostSides()];
    sideSlopes = new double[sideWater.length];
    waterSources = new int[sideWater.length];
    oilSources = new int[sideWater.length];
  }

  /** Moves a cell to a saturation, and evaluates it there. */
  void evaluate(int cell, double s) {
    int at = CELL_SIZE * cell;
    setSaturation(cell, s);
    startWithPoresAndWells(at, s);
    Adjacency faces = state.faces;
    int first = faces.first[cell];
    for (int n = 0, count = faces.first[cell + 1] - first; n < count; n++) {
      addSide(n, faces.sides[first + n], at, CELL_SIZE * faces.neighbours[first + n]);
    }
    water.toReservoirVolumes(cells[at + WATER_B]);
    oil.toReservoirVolumes(cells[at + OIL_B]);
    double perSupply = 1 / (water.supply + oil.supply);
    excess = (oil.supply * water.demand - water.supply * oil.demand) * perSupply;
    slope =
        (oil.dSupply * water.demand
                + oil.supply * water.dDemand
                - water.dSupply * oil.demand
                - water.supply * oil.dDemand)
            * perSupply;
  }

  /** Returns the fill, after a small change of the saturation. */
  double fill(double change) {
    return (water.supply + oil.supply + (water.dSupply + oil.dSupply) * change)
        / (water.demand + oil.demand + (water.dDemand + oil.dDemand) * change);
  }

  private void setSaturation(int cell, double s) {
    int at = CELL_SIZE * cell;
    SaturationTable table = state.fluids.tables[cell];
    int row = state.setSaturation(cell, s);
    dWaterMobility = table.slope(row, SaturationTable.WATER, s) * cells[at + WATER_FLUIDITY];
    dOilMobility = table.slope(row, SaturationTable.OIL, s) * cells[at + OIL_FLUIDITY];
    dCapillary = table.slope(row, SaturationTable.CAPILLARY, s);
    double perTotal = 1 / (cells[at + WATER_MOBILITY] + cells[at + OIL_MOBILITY]);
    share = cells[at + WATER_MOBILITY] * perTotal;
    shareSlope = (dWaterMobility - share * (dWaterMobility + dOilMobility)) * perTotal;
  }

  private void startWithPoresAndWells(int at, double s) {
    double pores = cells[at + PORES];
    double produced = cells[at + PRODUCED];
    water.start(
        cells[at + HELD_WATER], pores * s + produced * share, pores + produced * shareSlope);
    oil.start(cells[at + HELD_OIL], pores + produced - water.demand, -water.dDemand);
  }

  /** Adds the cell's n-th side, given the places of the cell and its neighbour in the state. */
  private void addSide(int n, int side, int at, int other) {
    int link = FACE_SIZE * (side >> 1);
    double sign = 1 - 2 * (side & 1);
    double v = sign * links[link + TOTAL_FLUX];
    double transmissibility = links[link + TRANSMISSIBILITY];
    double d =
        transmissibility
            * (sign * links[link + BUOYANCY] - cells[at + CAPILLARY] + cells[other + CAPILLARY]);
    waterSources[n] = state.waterUpstream(at, other, v, d);
    oilSources[n] = state.oilUpstream(at, other, v, d);
    double waterLeaves = oneIfEqual(waterSources[n], at);
    double oilLeaves = oneIfEqual(oilSources[n], at);
    double w = cells[waterSources[n] + WATER_MOBILITY];
    double o = cells[oilSources[n] + OIL_MOBILITY];
    double perTotal = 1 / (w + o + Double.MIN_NORMAL);
    double f = w * perTotal * (v + o * d);
    double dF =
        perTotal
            * (waterLeaves * dWaterMobility * (v + o * d - f)
                + oilLeaves * dOilMobility * (w * d - f)
                - w * o * transmissibility * dCapillary);
    water.add(f, dF, waterLeaves, cells[other + WATER_OUT_B]);
    oil.add(v - f, -dF, oilLeaves, cells[other + OIL_OUT_B]);
    sideWater[n] = f;
    sideSlopes[n] = dF;
  }

  /** For numbers that are not negative, and without a branch. */
  private static double oneIfEqual(int a, int b) {
    return ((a ^ b) - 1) >>> 31;
  }
}
