package org.resfas.internal.adjoint;

/** The derivatives of an objective with respect to the results of one time step, to be added to. */
public final class StepDerivative {
  /** By well: for its rates while it flows, which are positive for production, and its pressure. */
  public final double[] water;

  public final double[] oil;
  public final double[] wellPressures;

  /** By perforation of the plugin's grid: for its rates as a mean over time. */
  public final double[] perforationWater;

  public final double[] perforationOil;

  /** By cell. The last is for the logarithm of its pore volume, with all else as it is. */
  public final double[] pressures;

  public final double[] saturations;
  public final double[] poreVolumes;

  /** For the reservoir's mean pressure, at the step's end and at its start. */
  public double meanPressure;

  public double meanPressureBefore;

  StepDerivative(int wells, int perforations, int cells) {
    water = new double[wells];
    oil = new double[wells];
    wellPressures = new double[wells];
    perforationWater = new double[perforations];
    perforationOil = new double[perforations];
    pressures = new double[cells];
    saturations = new double[cells];
    poreVolumes = new double[cells];
  }
}
