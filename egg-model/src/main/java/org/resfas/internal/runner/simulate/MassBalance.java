package org.resfas.internal.runner.simulate;

/**
 * Where the water of a run went, in surface volumes.
 *
 * @param initial what was in place at the start
 * @param stored by how much that grew
 */
public record MassBalance(double initial, double injected, double produced, double stored) {
  /**
   * Returns what is not accounted for, over what passed the wells or, if nothing did, was in place.
   */
  public double relativeError() {
    double moved = injected + produced;
    return Math.abs(injected - produced - stored) / (moved > 1e-9 * initial ? moved : initial);
  }
}
