package org.resfas.api;

/** See {@link Accumulation#linear}. */
record LinearAccumulation(double[] capacities) implements Accumulation {
  @Override
  public double amount(int cell, double pressure) {
    return capacities[cell] * pressure;
  }

  @Override
  public double derivative(int cell, double pressure) {
    return capacities[cell];
  }

  @Override
  public boolean isLinear() {
    return true;
  }
}
