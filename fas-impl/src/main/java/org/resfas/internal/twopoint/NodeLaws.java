package org.resfas.internal.twopoint;

import org.resfas.internal.kernels.Kernels;

/** What depends on a node's own pressure: its resistivity 1 / k, and its accumulation. By row. */
public interface NodeLaws {
  /** Resistivities are held to this, so that a share of zero times one of them is zero. */
  double LARGEST_RESISTIVITY = 1e307;

  /** Returns whether every resistivity is 1, whatever the pressure. */
  boolean hasConstantResistivity();

  /** Returns whether there is any accumulation. */
  boolean stores();

  /** Overwrites a range of resistivities; NaN where a law gives no usable value. */
  void resistivities(Kernels kernels, double[] x, double[] resistivities, int from, int to);

  /** Takes the rates of accumulation from a range of r. */
  void subtractAccumulation(double[] x, double[] r, int from, int to);

  /** Brings a range of {@link #slopes} and {@link #capacities} up to date. */
  void differentiate(double[] x, double[] resistivities, int from, int to);

  /** Returns d ln k / dp. */
  double[] slopes();

  /** Returns the derivative of the accumulation. The caller may add to it. */
  double[] capacities();

  /**
   * Returns whether a capacity in a range has changed so much, since it was last brought up to
   * date, that its sum with the conductance is off by more than a factor.
   */
  boolean capacityDrifted(double[] x, double[] conductances, double factor, int from, int to);
}
