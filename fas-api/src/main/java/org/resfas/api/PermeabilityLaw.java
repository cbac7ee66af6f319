package org.resfas.api;

/**
 * The factor k(p) by which pressure scales a cell's permeability.
 *
 * <p>A host may implement it. It is called from several threads at once, and at trial pressures far
 * from the answer. It must always give the same value for the same pressure.
 */
@FunctionalInterface
public interface PermeabilityLaw {
  /** Returns k(p), which must be positive. */
  double multiplier(double pressure);

  /** Returns dk/dp. The default is a central difference. */
  default double derivative(double pressure) {
    double step = 1e-6 * Math.max(Math.abs(pressure), 1e-2);
    return (multiplier(pressure + step) - multiplier(pressure - step)) / (2 * step);
  }

  /** Returns k = 1, which makes the flow linear. */
  static PermeabilityLaw constant() {
    return exponential(0);
  }

  /** Returns k = exp(alpha p). */
  static PermeabilityLaw exponential(double alpha) {
    return exponential(alpha, 0);
  }

  /** Returns k = exp(alpha (p - referencePressure)). */
  static PermeabilityLaw exponential(double alpha, double referencePressure) {
    return new Exponential(alpha, referencePressure);
  }

  /** Returns the law that is linear between the rows of a table, and constant beyond its ends. */
  static PermeabilityLaw tabulated(double[] pressures, double[] multipliers) {
    return new TabulatedLaw(pressures, multipliers);
  }

  /** Returns Gardner's law for Richards' equation: exp(alpha p) below p = 0, and 1 above. */
  static PermeabilityLaw gardner(double alpha) {
    return new GardnerLaw(alpha);
  }

  /**
   * Returns the van Genuchten-Mualem law for Richards' equation, with m = 1 - 1/n and a pore
   * connectivity of 1/2. It is 1 from p = 0 upwards.
   */
  static PermeabilityLaw vanGenuchtenMualem(double alpha, double n) {
    return new VanGenuchtenMualemLaw(alpha, n);
  }

  /**
   * The law k = exp(alpha (p - referencePressure)).
   *
   * @param alpha the change of ln k per unit of pressure
   * @param referencePressure where k is 1
   */
  record Exponential(double alpha, double referencePressure) implements PermeabilityLaw {
    /** Checks that both numbers are finite. */
    public Exponential {
      Require.finite(alpha, "alpha");
      Require.finite(referencePressure, "the reference pressure");
    }

    @Override
    public double multiplier(double pressure) {
      return Math.exp(alpha * (pressure - referencePressure));
    }

    @Override
    public double derivative(double pressure) {
      return alpha * multiplier(pressure);
    }
  }
}
