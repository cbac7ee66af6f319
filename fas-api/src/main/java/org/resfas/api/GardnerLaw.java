package org.resfas.api;

/** See {@link PermeabilityLaw#gardner}. */
record GardnerLaw(double alpha) implements PermeabilityLaw {
  GardnerLaw {
    Require.positive(alpha, "Gardner's alpha");
  }

  @Override
  public double multiplier(double pressure) {
    return pressure >= 0 ? 1 : Math.exp(alpha * pressure);
  }

  @Override
  public double derivative(double pressure) {
    return pressure >= 0 ? 0 : alpha * Math.exp(alpha * pressure);
  }
}
