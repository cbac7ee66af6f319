package org.resfas.internal.discretization;

import java.util.Optional;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.stopping.Interval;

/**
 * The Kirchhoff transform: the potential u is the integral of an exponential k from a base
 * pressure. The continuous steady problem is linear in u, so a rough linear solution, mapped back,
 * is an excellent start.
 */
public record Kirchhoff(PermeabilityLaw.Exponential law, double base) {
  /** Where no pressure has a potential, the start has this share of the base's permeability. */
  private static final double SMALLEST_RATIO = 1e-3;

  /**
   * Returns the transform of a problem, if it makes that problem linear. Its base is the end of the
   * given range where k is least, so that the potential loses no digits within it.
   */
  public static Optional<Kirchhoff> of(Problem problem, Interval given) {
    return problem.laws().size() == 1
            && problem.laws().get(0) instanceof PermeabilityLaw.Exponential law
            && law.alpha() != 0
            && !problem.hasHeads()
            && problem.accumulation().isEmpty()
        ? Optional.of(new Kirchhoff(law, law.alpha() > 0 ? given.low() : given.high()))
        : Optional.empty();
  }

  public double potential(double pressure) {
    return law.multiplier(base) * Math.expm1(law.alpha() * (pressure - base)) / law.alpha();
  }

  /** Returns whether any pressure has this potential. */
  public boolean reaches(double potential) {
    return growth() * potential > -1;
  }

  /** Overwrites a range of potentials with their pressures. */
  public void toPressures(double[] values, int from, int to) {
    double growth = growth();
    for (int i = from; i < to; i++) {
      values[i] = base + Math.log(Math.max(1 + growth * values[i], SMALLEST_RATIO)) / law.alpha();
    }
  }

  /** The ratio of k to the base's k is 1 + growth u. */
  private double growth() {
    return law.alpha() / law.multiplier(base);
  }
}
