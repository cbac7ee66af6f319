package org.resfas.internal.fluid;

/** One liquid, as a function of pressure. */
public interface Pvt {
  /** Returns b: the surface volume of a unit of reservoir volume. */
  double shrinkage(double pressure);

  /** Returns the derivative of {@link #shrinkage}. */
  double shrinkageSlope(double pressure);

  /** Returns b over the viscosity. */
  double fluidity(double pressure);

  /** Returns the derivative of {@link #fluidity}. */
  double fluiditySlope(double pressure);

  /** Returns the hydrostatic gradient at surface density; 0 without gravity. */
  double weight();

  /** Returns the rise of pressure per unit of depth, at rest. */
  default double gradient(double pressure) {
    return weight() * shrinkage(pressure);
  }
}
