package org.resfas.internal.fluid;

import java.util.Arrays;
import org.resfas.internal.deck.Items;

/**
 * The dead oil of PVDO. As in Eclipse and OPM Flow, b and b over the viscosity are linear between
 * rows and beyond them, for as long as they stay positive.
 */
record TabulatedOil(Curve b, Curve flow, double leastB, double leastFlow, double weight)
    implements Pvt {
  private static final double FLOOR = 1e-3;

  static TabulatedOil of(Items table, double weight) {
    Curve factors = Curve.of(table, 3, 2);
    Curve viscosities = Curve.of(table, 3, 3);
    if (!(factors.least() > 0 && viscosities.least() > 0 && factors.runs(-1))) {
      throw table.error(
          "the formation volume factor and the viscosity must be positive, and the factor must not rise");
    }
    double[] pressures = factors.knots();
    Curve b =
        new Curve(pressures, Arrays.stream(pressures).map(p -> 1 / factors.clamped(p)).toArray());
    Curve flow =
        new Curve(
            pressures,
            Arrays.stream(pressures).map(p -> b.clamped(p) / viscosities.clamped(p)).toArray());
    return new TabulatedOil(b, flow, FLOOR * b.least(), FLOOR * flow.least(), weight);
  }

  @Override
  public double shrinkage(double pressure) {
    double value = b.extended(pressure);
    return value > leastB ? value : leastB;
  }

  @Override
  public double shrinkageSlope(double pressure) {
    return b.slope(pressure);
  }

  @Override
  public double fluidity(double pressure) {
    double value = flow.extended(pressure);
    return value > leastFlow ? value : leastFlow;
  }

  @Override
  public double fluiditySlope(double pressure) {
    return flow.slope(pressure);
  }
}
