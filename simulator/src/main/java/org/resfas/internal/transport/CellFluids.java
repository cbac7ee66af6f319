package org.resfas.internal.transport;

import java.util.Arrays;
import org.resfas.internal.fluid.Material;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.fluid.SaturationTable;

/** The pore volume and the fluids of each cell, at given pressures. */
public final class CellFluids {
  private final Medium medium;
  private final Subdomains subdomains;
  private final Material[] materials;
  private final int[] regions;

  public final SaturationTable[] tables;
  public final double[] poreVolumes;
  public final double[] waterB;
  public final double[] oilB;

  /** The formation volume factors, 1 / b. */
  public final double[] waterVolumes;

  public final double[] oilVolumes;

  /** One over the viscosity. */
  public final double[] waterFluidity;

  public final double[] oilFluidity;

  /** The rock's factor on permeability. */
  public final double[] stress;

  public double[] pressures = {};

  public CellFluids(Medium medium, Subdomains subdomains) {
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

  public Material material(int cell) {
    return materials[regions[cell]];
  }

  /** Takes pressures that will not be changed. */
  public void evaluate(double[] given) {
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

  /** Returns the volume by which some amounts are too much for a cell's pores. */
  public double misfit(int cell, double[] water, double[] oil) {
    return water[cell] * waterVolumes[cell] + oil[cell] * oilVolumes[cell] - poreVolumes[cell];
  }

  /** Returns a share of each cell's misfit. */
  public double[] misfits(double[] water, double[] oil, double share) {
    double[] misfits = new double[poreVolumes.length];
    if (share > 0) {
      subdomains.forCells(
          (from, to) -> {
            for (int cell = from; cell < to; cell++) {
              misfits[cell] = share * misfit(cell, water, oil);
            }
          });
    }
    return misfits;
  }

  /** Returns the share of water in the volume of some amounts. */
  public double[] saturations(double[] water, double[] oil) {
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
  public double mobility(int cell, double saturation) {
    SaturationTable table = tables[cell];
    int row = table.row(saturation);
    return table.value(row, SaturationTable.WATER, saturation) * waterFluidity[cell]
        + table.value(row, SaturationTable.OIL, saturation) * oilFluidity[cell];
  }
}
