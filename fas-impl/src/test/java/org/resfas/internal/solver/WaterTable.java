package org.resfas.internal.solver;

import org.resfas.api.Accumulation;
import org.resfas.api.PermeabilityLaw;

/**
 * An unconfined layer, whose pressure is the head above its base. Its k is the wet thickness, and
 * it stores in proportion; below the base and above the top both are constant, but for a floor and
 * for elastic storage.
 */
record WaterTable(double top, double floor, double specificYield, double storativity)
    implements Accumulation {
  PermeabilityLaw law() {
    return PermeabilityLaw.tabulated(new double[] {0, top}, new double[] {floor, top});
  }

  @Override
  public double amount(int cell, double p) {
    return specificYield * Math.max(0, Math.min(top, p)) + storativity * p;
  }

  @Override
  public double derivative(int cell, double p) {
    return (p >= 0 && p < top ? specificYield : 0) + storativity;
  }
}
