package org.resfas.internal.cycle;

import java.util.Optional;
import java.util.function.IntSupplier;

/**
 * One way to iterate: a step, and the settings of the {@link SafeguardedStep} around it.
 *
 * @param step improves the equation's iterate
 * @param globalization takes its place where it does poorly
 * @param accelerated whether Anderson mixing is applied
 * @param growth the factor by which a step may raise the residual
 * @param patience it has stalled after this many steps that together did not halve the residual
 */
public record Scheme(
    Runnable step,
    Optional<Globalization> globalization,
    boolean accelerated,
    double growth,
    int patience) {
  /**
   * A dearer step, which also converges far from the solution.
   *
   * @param revision changes when the coefficients have changed by much
   */
  public record Globalization(Runnable step, IntSupplier revision) {}

  public Scheme(Runnable step, boolean accelerated, double growth, int patience) {
    this(step, Optional.empty(), accelerated, growth, patience);
  }

  public Scheme with(Globalization dearer) {
    return new Scheme(step, Optional.of(dearer), accelerated, growth, patience);
  }

  public Scheme withPatience(int steps) {
    return new Scheme(step, globalization, accelerated, growth, steps);
  }
}
