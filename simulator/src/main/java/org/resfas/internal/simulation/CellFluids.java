package org.resfas.internal.simulation;

import java.util.Arrays;
import org.resfas.internal.fluid.Material;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.fluid.SaturationTable;

/** The pore volume and the fluids of each cell, at given pressures. */
final class CellFluids {
  private final Medium medium;
  private final Subdomains subdomains;
  private final Material[] materials;
  private final int[] regions;

  final SaturationTable[] tables;
  final double[] poreVolumes;
  final double[] waterB;
  final double[] oilB;

  /** The formation volume factors, 1 / b. */
  final double[] waterVolumes;

  final double[] oilVolumes;

  /** One over the viscosity. */
  final double[] waterFluidity;

  final double[] oilFluidity;

  /** The rock's factor on permeability. */
  final double[] stress;

  double[] pressures = {};

  CellFluids(Medium medium, Subdomains subdomains) {
    this.subdomains = subdomains;
    this.medium = medium;
    materials = medium.materials().toArray(Material[]::new);
    regions = medium.regions();
    tables = medium.tables();
    poreVolumes = new double[regions.length];
    waterB = new double[regions.length];
    oilB = new double[regions.length];
    waterVolumes = new double[regions.length];
    oilVolumes = new double[regions.length];
    waterFluidity = new double[regions.length];
    oilFluidity = new double[regions.length];
    stress = new double[regions.length];
  }

  Material material(int cell) {
    return materials[regions[cell]];
  }

  /** Takes pressures that will not be changed. */
  void evaluate(double[] given) {
    if (!Arrays.equals(given, pressures)) {
      pressures = given;
      subdomains.forCells(this::evaluate);
    }
  }

  private void evaluate(int from, int to) {
    for (int cell = from; cell < to; cell++) {
      Material material = material(cell);
      double p = pressures[cell];
      poreVolumes[cell] = medium.poreVolumes()[cell] * material.rock().pores().multiplier(p);
      stress[cell] = material.rock().flow().multiplier(p);
      waterB[cell] = material.water().shrinkage(p);
      oilB[cell] = material.oil().shrinkage(p);
      waterVolumes[cell] = 1 / waterB[cell];
      oilVolumes[cell] = 1 / oilB[cell];
      waterFluidity[cell] = material.water().fluidity(p) * waterVolumes[cell];
      oilFluidity[cell] = material.oil().fluidity(p) * oilVolumes[cell];
    }
  }

  /** Returns the volume by which the amounts of a state are too much for a cell's pores. */
  double misfit(int cell, State state) {
    return state.water()[cell] * waterVolumes[cell]
        + state.oil()[cell] * oilVolumes[cell]
        - poreVolumes[cell];
  }

  /** Returns a share of each cell's misfit. */
  double[] misfits(State state, double share) {
    double[] misfits = new double[poreVolumes.length];
    if (share > 0) {
      subdomains.forCells(
          (from, to) -> {
            for (int cell = from; cell < to; cell++) {
              misfits[cell] = share * misfit(cell, state);
            }
          });
    }
    return misfits;
  }

  /** Returns the share of water in the volume of some amounts. */
  double[] saturations(double[] water, double[] oil) {
    double[] saturations = new double[water.length];
    subdomains.forCells(
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            double ofWater = water[cell] * oilB[cell];
            double s = ofWater / (ofWater + oil[cell] * waterB[cell]);
            saturations[cell] = s > 1 ? 1 : s > 0 ? s : 0;
          }
        });
    return saturations;
  }

  /** Returns the mobility of both phases together, without the rock's factor. */
  double mobility(int cell, double saturation) {
    SaturationTable table = tables[cell];
    int row = table.row(saturation);
    return table.value(row, SaturationTable.WATER, saturation) * waterFluidity[cell]
        + table.value(row, SaturationTable.OIL, saturation) * oilFluidity[cell];
  }
}
