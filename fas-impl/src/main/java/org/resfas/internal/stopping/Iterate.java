package org.resfas.internal.stopping;

/**
 * Approximate pressures, as the {@link StoppingRule} measures them. It asks in the order below, and
 * no further than it must.
 */
public interface Iterate {
  /** Returns whether the 2-norm of the residual is within a target, rounding aside. */
  boolean hasResidualWithin(double target);

  /** Returns the range of the pressures. */
  Interval range();

  /** Returns the error that counts as none, in pressures of the given size. */
  double resolution(double magnitude);

  /** Returns whether no cell's imbalance, over its conductance, exceeds an error. */
  boolean hasCellsWithin(double error);

  /** Returns the largest error of a pressure, as far as the last step shows it. */
  double stepError();

  /** Returns the largest shift that any of the {@link Compartments} asks for. */
  double compartmentError();

  /** Returns the sum of the sizes of all cells' imbalances. */
  double imbalance();

  /** Returns the rate at which fluid passes through the reservoir. */
  double throughput();

  /** Returns whether each flux that the host is given has stopped moving. */
  boolean hasSettledFluxes();
}
