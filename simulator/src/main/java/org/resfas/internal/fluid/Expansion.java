package org.resfas.internal.fluid;

import org.resfas.api.PermeabilityLaw;

/** The factor 1 + x + x^2/2, with x = slope (p - reference), that decks use in place of exp(x). */
record Expansion(double slope, double reference) implements PermeabilityLaw {
  @Override
  public double multiplier(double pressure) {
    double x = argument(pressure);
    return 1 + x + x * x / 2;
  }

  @Override
  public double derivative(double pressure) {
    return slope * (1 + argument(pressure));
  }

  /**
   * Stops at the parabola's lowest point, so that the factor is monotonic for any trial pressure.
   */
  private double argument(double pressure) {
    double x = slope * (pressure - reference);
    return x < -1 ? -1 : x;
  }
}
