package org.resfas.internal.fluid;

import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Units;

/**
 * The liquid of PVTW or PVCDO.
 *
 * @param b its value at the reference pressure
 * @param flow how b over the viscosity changes with pressure
 */
record SlightlyCompressible(
    double b, double viscosity, Expansion volume, Expansion flow, double weight) implements Pvt {
  static SlightlyCompressible of(Items pvt, double weight, Units units) {
    double reference = pvt.atMost(5).number(1);
    boolean isWater = pvt.location().keyword().equals("PVTW");
    double compressibility =
        pvt.nonNegative(3, "the compressibility", isWater ? 4e-5 / units.fromPascals(1e5) : 0);
    return new SlightlyCompressible(
        pvt.has(2) ? 1 / pvt.positive(2, "the formation volume factor") : 1,
        pvt.has(4) || !isWater ? pvt.positive(4, "the viscosity") : 0.5,
        new Expansion(compressibility, reference),
        new Expansion(compressibility - pvt.number(5, 0), reference),
        weight);
  }

  @Override
  public double shrinkage(double pressure) {
    return b * volume.multiplier(pressure);
  }

  @Override
  public double shrinkageSlope(double pressure) {
    return b * volume.derivative(pressure);
  }

  @Override
  public double fluidity(double pressure) {
    return b / viscosity * flow.multiplier(pressure);
  }

  @Override
  public double fluiditySlope(double pressure) {
    return b / viscosity * flow.derivative(pressure);
  }
}
