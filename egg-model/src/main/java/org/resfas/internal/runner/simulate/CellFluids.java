package org.resfas.internal.runner.simulate;

import java.util.Arrays;
import org.resfas.internal.runner.fluid.Material;
import org.resfas.internal.runner.fluid.Medium;
import org.resfas.internal.runner.fluid.SaturationTable;

/** The pore volume and the fluids of each cell, at given pressures. */
final class CellFluids {
  private final Medium medium;
  private final Material[] materials;
  private final int[] regions;

  final double[] poreVolumes;
  final double[] waterB;
  final double[] oilB;

  /** One over the viscosity. */
  final double[] waterFluidity;

  final double[] oilFluidity;

  /** The rock's factor on permeability. */
  final double[] stress;

  double[] pressures = {};

  CellFluids(Medium medium) {
    this.medium = medium;
    materials = medium.materials().toArray(Material[]::new);
    regions = medium.regions();
    poreVolumes = new double[regions.length];
    waterB = new double[regions.length];
    oilB = new double[regions.length];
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
      for (int cell = 0; cell < given.length; cell++) {
        evaluate(cell, given[cell]);
      }
    }
  }

  private void evaluate(int cell, double p) {
    Material material = material(cell);
    poreVolumes[cell] = medium.poreVolumes()[cell] * material.rock().pores().multiplier(p);
    stress[cell] = material.rock().flow().multiplier(p);
    waterB[cell] = material.water().shrinkage(p);
    oilB[cell] = material.oil().shrinkage(p);
    waterFluidity[cell] = material.water().fluidity(p) / waterB[cell];
    oilFluidity[cell] = material.oil().fluidity(p) / oilB[cell];
  }

  /** Returns the share of water in the volume of some amounts. */
  double[] saturations(double[] water, double[] oil) {
    double[] saturations = new double[water.length];
    for (int cell = 0; cell < water.length; cell++) {
      double ofWater = water[cell] * oilB[cell];
      double s = ofWater / (ofWater + oil[cell] * waterB[cell]);
      saturations[cell] = s > 1 ? 1 : s > 0 ? s : 0;
    }
    return saturations;
  }

  /** Returns the mobility of both phases together, without the rock's factor. */
  double mobility(int cell, double saturation) {
    SaturationTable table = material(cell).table();
    int row = table.row(saturation);
    return table.value(row, SaturationTable.WATER, saturation) * waterFluidity[cell]
        + table.value(row, SaturationTable.OIL, saturation) * oilFluidity[cell];
  }
}
