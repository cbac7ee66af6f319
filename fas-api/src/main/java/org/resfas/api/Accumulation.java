package org.resfas.api;

/**
 * The amount of fluid that a cell holds, as a function of its pressure. A time step adds {@code
 * (amount(p) - amount(previous p)) / timeStep} to the cell's balance.
 *
 * <p>A host may implement it. It is called from several threads at once, and must always give the
 * same value for the same arguments.
 */
public interface Accumulation {
  /** Returns the amount in a cell, up to a constant. It must not fall as the pressure rises. */
  double amount(int cell, double pressure);

  /** Returns the derivative of {@link #amount} by pressure. */
  double derivative(int cell, double pressure);

  /**
   * Returns whether each cell's derivative is the same at all pressures. The solver then calls the
   * amount far less often. The default is false.
   */
  default boolean isLinear() {
    return false;
  }

  /** Returns amount = capacity * p, for one capacity (pore volume times compressibility) a cell. */
  static Accumulation linear(double[] capacities) {
    return new LinearAccumulation(
        Require.allNonNegative(capacities, capacities.length, "capacity", "cell"));
  }
}
