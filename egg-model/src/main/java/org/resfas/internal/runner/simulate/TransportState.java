package org.resfas.internal.runner.simulate;

import org.resfas.internal.runner.fluid.SaturationTable;

/**
 * The numbers that transport works on. Cells are visited in the order of flow, not of memory, so
 * all that belongs to one cell, or to one connection, lies side by side.
 */
final class TransportState {
  /** What a cell's neighbours read of it: mobilities, capillary pressure, and b times its fill. */
  static final int WATER = 0;

  static final int OIL = 1;
  static final int CAPILLARY = 2;
  static final int WATER_B = 3;
  static final int OIL_B = 4;

  /** What they have added to its balance since it was solved, and its pore volume over the step. */
  static final int WATER_UPSET = 5;

  static final int OIL_UPSET = 6;
  static final int PORES = 7;

  /**
   * What only the cell itself reads. Its amounts, with what wells inject, are over the step too.
   */
  static final int SATURATION = 8;

  static final int HELD_WATER = 9;
  static final int HELD_OIL = 10;
  static final int PRODUCED = 11;
  static final int WATER_FLUIDITY = 12;
  static final int OIL_FLUIDITY = 13;
  static final int TRUE_WATER_B = 14;
  static final int TRUE_OIL_B = 15;
  static final int CELL = 16;

  /** Of a connection, from its cell a to its cell b. The phases' fluxes are surface rates. */
  static final int TOTAL_FLUX = 0;

  static final int TRANSMISSIBILITY = 1;
  static final int BUOYANCY = 2;
  static final int WATER_FLUX = 3;
  static final int OIL_FLUX = 4;
  static final int FACE = 5;

  final Faces faces;
  final CellFluids fluids;
  final double[] cells;
  final double[] links;

  TransportState(Faces faces, CellFluids fluids) {
    this.faces = faces;
    this.fluids = fluids;
    cells = new double[CELL * fluids.poreVolumes.length];
    links = new double[FACE * faces.cellA.length];
  }

  void loadCell(int cell, double saturation, double water, double oil, double perTime) {
    int at = CELL * cell;
    cells[at + PORES] = fluids.poreVolumes[cell] * perTime;
    cells[at + HELD_WATER] = water * perTime;
    cells[at + HELD_OIL] = oil * perTime;
    cells[at + PRODUCED] = 0;
    cells[at + WATER_FLUIDITY] = fluids.waterFluidity[cell] * fluids.stress[cell];
    cells[at + OIL_FLUIDITY] = fluids.oilFluidity[cell] * fluids.stress[cell];
    cells[at + TRUE_WATER_B] = fluids.waterB[cell];
    cells[at + TRUE_OIL_B] = fluids.oilB[cell];
    publish(cell, saturation, 1);
  }

  void loadFace(int face, double flux, double buoyancy) {
    links[FACE * face + TOTAL_FLUX] = flux;
    links[FACE * face + TRANSMISSIBILITY] = faces.transmissibilities[face];
    links[FACE * face + BUOYANCY] = buoyancy;
  }

  /** Sets a cell's unknowns, and what its neighbours read of them. */
  void publish(int cell, double s, double fill) {
    SaturationTable table = fluids.material(cell).table();
    int row = table.row(s);
    int at = CELL * cell;
    cells[at + SATURATION] = s;
    cells[at + WATER] = table.value(row, SaturationTable.WATER, s) * cells[at + WATER_FLUIDITY];
    cells[at + OIL] = table.value(row, SaturationTable.OIL, s) * cells[at + OIL_FLUIDITY];
    cells[at + CAPILLARY] = table.value(row, SaturationTable.CAPILLARY, s);
    cells[at + WATER_B] = fill * cells[at + TRUE_WATER_B];
    cells[at + OIL_B] = fill * cells[at + TRUE_OIL_B];
    cells[at + WATER_UPSET] = 0;
    cells[at + OIL_UPSET] = 0;
  }

  /** Returns how far a cell's saturation is from what the water that it held would fill. */
  double changeOf(int cell) {
    int at = CELL * cell;
    return Math.abs(
        saturation(cell) - cells[at + HELD_WATER] / (cells[at + TRUE_WATER_B] * cells[at + PORES]));
  }

  double saturation(int cell) {
    return cells[CELL * cell + SATURATION];
  }

  double fill(int cell) {
    return cells[CELL * cell + WATER_B] / cells[CELL * cell + TRUE_WATER_B];
  }

  /** Moves a connection's phases from the amounts of one cell to those of the other. */
  void move(int face, double length, double[] water, double[] oil) {
    double ofWater = length * links[FACE * face + WATER_FLUX];
    double ofOil = length * links[FACE * face + OIL_FLUX];
    water[faces.cellA[face]] -= ofWater;
    water[faces.cellB[face]] += ofWater;
    oil[faces.cellA[face]] -= ofOil;
    oil[faces.cellB[face]] += ofOil;
  }
}
