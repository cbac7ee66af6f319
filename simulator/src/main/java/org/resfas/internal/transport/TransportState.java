package org.resfas.internal.transport;

import org.resfas.internal.fluid.SaturationTable;

/**
 * The numbers that transport works on. Cells are visited in the order of flow, not of memory, so
 * all that belongs to one cell lies side by side: its field X is {@code cells[CELL_SIZE * cell +
 * X]}. Faces are kept likewise in {@link #links}. Volumes and amounts are divided by the step's
 * length, so that they add to fluxes.
 */
final class TransportState {
  // What a cell's neighbours read and write, in its first cache line.
  static final int WATER_MOBILITY = 0;
  static final int OIL_MOBILITY = 1;
  static final int CAPILLARY = 2;

  /** The surface volume in a unit of outflow: b times the cell's fill. */
  static final int WATER_OUT_B = 3;

  static final int OIL_OUT_B = 4;

  /** What the cell has of a phase beyond its balance. */
  static final int WATER_RESIDUAL = 5;

  static final int OIL_RESIDUAL = 6;
  static final int PORES = 7;

  // What only the cell itself uses.
  static final int SATURATION = 8;

  /** The amount at the start of the step, plus what wells inject. */
  static final int HELD_WATER = 9;

  static final int HELD_OIL = 10;

  /** The reservoir volume that wells take. */
  static final int PRODUCED = 11;

  /** The mobility at a relative permeability of 1. */
  static final int WATER_FLUIDITY = 12;

  static final int OIL_FLUIDITY = 13;
  static final int WATER_B = 14;
  static final int OIL_B = 15;
  static final int CELL_SIZE = 16;

  // Of a face, from its cell a to its cell b. The phases' fluxes are surface rates.
  static final int TOTAL_FLUX = 0;
  static final int TRANSMISSIBILITY = 1;
  static final int BUOYANCY = 2;
  static final int WATER_FLUX = 3;
  static final int OIL_FLUX = 4;
  static final int FACE_SIZE = 5;

  final Adjacency faces;
  final CellFluids fluids;
  final double[] cells;
  final double[] links;

  TransportState(Adjacency faces, CellFluids fluids) {
    this.faces = faces;
    this.fluids = fluids;
    cells = new double[CELL_SIZE * fluids.poreVolumes.length];
    links = new double[FACE_SIZE * faces.cellA.length];
  }

  /** Starts some cells at a guess and with no flow, and returns their largest change. */
  double loadCells(double[] guess, double[] water, double[] oil, double perTime, int from, int to) {
    double largest = 0;
    for (int cell = from; cell < to; cell++) {
      int at = CELL_SIZE * cell;
      double s = guess[cell];
      double pores = fluids.poreVolumes[cell] * perTime;
      cells[at + PORES] = pores;
      cells[at + HELD_WATER] = water[cell] * perTime;
      cells[at + HELD_OIL] = oil[cell] * perTime;
      cells[at + WATER_RESIDUAL] = cells[at + HELD_WATER] - pores * s * fluids.waterB[cell];
      cells[at + OIL_RESIDUAL] = cells[at + HELD_OIL] - pores * (1 - s) * fluids.oilB[cell];
      cells[at + PRODUCED] = 0;
      cells[at + WATER_FLUIDITY] = fluids.waterFluidity[cell] * fluids.stress[cell];
      cells[at + OIL_FLUIDITY] = fluids.oilFluidity[cell] * fluids.stress[cell];
      cells[at + WATER_B] = fluids.waterB[cell];
      cells[at + OIL_B] = fluids.oilB[cell];
      setSaturation(cell, s);
      setFill(cell, 1);
      double change = changeOf(cell);
      largest = change > largest ? change : largest;
    }
    return largest;
  }

  /** Gives some faces the phase fluxes of their cells as they are, and adds those to the cells. */
  void loadFaces(double[] fluxes, double[] buoyancies, int from, int to) {
    for (int face = from; face < to; face++) {
      int a = CELL_SIZE * faces.cellA[face];
      int b = CELL_SIZE * faces.cellB[face];
      double v = fluxes[face];
      double d =
          faces.transmissibilities[face]
              * (buoyancies[face] - cells[a + CAPILLARY] + cells[b + CAPILLARY]);
      int waterFrom = waterUpstream(a, b, v, d);
      int oilFrom = oilUpstream(a, b, v, d);
      double w = cells[waterFrom + WATER_MOBILITY];
      double o = cells[oilFrom + OIL_MOBILITY];
      double flux = w * (v + o * d) / (w + o + Double.MIN_NORMAL);
      double water = flux * cells[waterFrom + WATER_OUT_B];
      double oil = (v - flux) * cells[oilFrom + OIL_OUT_B];
      int link = FACE_SIZE * face;
      links[link + TOTAL_FLUX] = v;
      links[link + TRANSMISSIBILITY] = faces.transmissibilities[face];
      links[link + BUOYANCY] = buoyancies[face];
      links[link + WATER_FLUX] = water;
      links[link + OIL_FLUX] = oil;
      cells[a + WATER_RESIDUAL] -= water;
      cells[a + OIL_RESIDUAL] -= oil;
      cells[b + WATER_RESIDUAL] += water;
      cells[b + OIL_RESIDUAL] += oil;
    }
  }

  /**
   * Returns where water comes from: a or b, which are places in {@link #cells}. The rule is that of
   * Brenier and Jaffré (SIAM J. Numer. Anal. 28, 1991), with v and d as in {@link CellBalance}.
   */
  int waterUpstream(int a, int b, double v, double d) {
    return Adjacency.upstream(v + d * cells[Adjacency.upstream(d, b, a) + OIL_MOBILITY], a, b);
  }

  int oilUpstream(int a, int b, double v, double d) {
    return Adjacency.upstream(v - d * cells[Adjacency.upstream(d, a, b) + WATER_MOBILITY], a, b);
  }

  /** Sets a cell's saturation and what its neighbours read of that, and returns its table's row. */
  int setSaturation(int cell, double s) {
    SaturationTable table = fluids.tables[cell];
    int row = table.row(s);
    int at = CELL_SIZE * cell;
    cells[at + SATURATION] = s;
    cells[at + WATER_MOBILITY] =
        table.value(row, SaturationTable.WATER, s) * cells[at + WATER_FLUIDITY];
    cells[at + OIL_MOBILITY] = table.value(row, SaturationTable.OIL, s) * cells[at + OIL_FLUIDITY];
    cells[at + CAPILLARY] = table.value(row, SaturationTable.CAPILLARY, s);
    return row;
  }

  void setFill(int cell, double fill) {
    int at = CELL_SIZE * cell;
    cells[at + WATER_OUT_B] = fill * cells[at + WATER_B];
    cells[at + OIL_OUT_B] = fill * cells[at + OIL_B];
  }

  /** Lets the wells take a flux from a cell, of what would flow there at present. */
  void produce(int cell, double flux, WellExchange wells) {
    int at = CELL_SIZE * cell;
    cells[at + PRODUCED] += flux;
    offer(
        cell,
        cells[at + WATER_MOBILITY] / (cells[at + WATER_MOBILITY] + cells[at + OIL_MOBILITY]),
        wells);
  }

  /** Tells the wells what a cell gives, by a share of water that a linear step may overshoot. */
  void offer(int cell, double share, WellExchange wells) {
    double water = Math.max(0, Math.min(1, share));
    wells.produce(
        cell,
        water * cells[CELL_SIZE * cell + WATER_OUT_B],
        (1 - water) * cells[CELL_SIZE * cell + OIL_OUT_B]);
  }

  void inject(int cell, double water, double oil) {
    cells[CELL_SIZE * cell + HELD_WATER] += water;
    cells[CELL_SIZE * cell + HELD_OIL] += oil;
  }

  /** Returns how far a cell's saturation is from what the water that it held would fill. */
  double changeOf(int cell) {
    int at = CELL_SIZE * cell;
    return Math.abs(
        saturation(cell) - cells[at + HELD_WATER] / (cells[at + WATER_B] * cells[at + PORES]));
  }

  double saturation(int cell) {
    return cells[CELL_SIZE * cell + SATURATION];
  }

  /** Moves the phases of some faces from the amounts of one cell to those of the other. */
  void move(double length, double[] water, double[] oil, int from, int to) {
    for (int face = from; face < to; face++) {
      double ofWater = length * links[FACE_SIZE * face + WATER_FLUX];
      double ofOil = length * links[FACE_SIZE * face + OIL_FLUX];
      water[faces.cellA[face]] -= ofWater;
      water[faces.cellB[face]] += ofWater;
      oil[faces.cellA[face]] -= ofOil;
      oil[faces.cellB[face]] += ofOil;
    }
  }
}
