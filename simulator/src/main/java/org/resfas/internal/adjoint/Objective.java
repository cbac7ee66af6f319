package org.resfas.internal.adjoint;

/** A function of a run's results. It is asked about each time step once, from last to first. */
public interface Objective {
  /** Adds its derivatives for a time step, counted from 0, given the cells at that step's end. */
  void differentiate(int step, double[] pressures, double[] saturations, StepDerivative sum);
}
