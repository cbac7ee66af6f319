package org.resfas.internal.solver;

import org.resfas.api.Accumulation;
import org.resfas.api.PermeabilityLaw;

/**
 * A van Genuchten soil. Pressure is in metres of head, and time in days.
 *
 * @param volume of a cell, times the water content that can drain
 */
record Soil(double alpha, double n, double volume) implements Accumulation {
  private static final double ELASTIC_STORAGE = 1e-5;

  PermeabilityLaw law() {
    return PermeabilityLaw.vanGenuchtenMualem(alpha, n);
  }

  @Override
  public double amount(int cell, double p) {
    return volume * (p >= 0 ? 1 + ELASTIC_STORAGE * p : Math.pow(1 + y(p), 1 / n - 1));
  }

  @Override
  public double derivative(int cell, double p) {
    return volume * (p >= 0 ? ELASTIC_STORAGE : (1 - n) * y(p) / p * Math.pow(1 + y(p), 1 / n - 2));
  }

  private double y(double p) {
    return Math.pow(-alpha * p, n);
  }
}
