package org.resfas.api;

/**
 * The outcome of a pressure solve. Unless it converged, the values are the best iterate and no
 * answer.
 *
 * <p>Immutable: each array is a fresh copy. Hosts do not implement it.
 */
public interface Result extends Convergence {
  /** Returns each cell's pressure. */
  double[] pressures();

  /** Returns each connection's flux, positive from its cell a to its cell b. */
  double[] connectionFluxes();

  /** Returns each pressure face's flux, positive out of the reservoir. */
  double[] boundaryFluxes();

  /** Returns each perforation's flux, positive out of the reservoir. */
  double[] perforationFluxes();

  /** Returns each well's rate: positive for production, negative for injection. */
  double[] wellRates();

  /** Returns each well's bottom-hole pressure; NaN for one with no open perforation. */
  double[] wellPressures();

  /** Returns the mode that each well ended on; see {@link Problem#withWellModes}. */
  default WellControl.Mode[] wellModes() {
    throw new UnsupportedOperationException("this provider does not report the modes of wells");
  }

  /** Returns what enters, leaves and is stored. */
  default Budget budget() {
    throw new UnsupportedOperationException("this provider does not report a budget");
  }

  /**
   * Returns what each cell gains without storing it, as a rate. These add up to the budget's error.
   */
  default double[] imbalances() {
    throw new UnsupportedOperationException("this provider does not report imbalances");
  }

  /**
   * Returns this result.
   *
   * @throws IllegalStateException with the status and its reason, unless it converged
   */
  default Result requireConverged() {
    if (!converged()) {
      throw new IllegalStateException(status() + ": " + message());
    }
    return this;
  }
}
