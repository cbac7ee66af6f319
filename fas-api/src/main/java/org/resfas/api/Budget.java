package org.resfas.api;

/**
 * The fluid balance of a whole reservoir, as rates. Each source, face and perforation counts on the
 * side that its own sign gives.
 *
 * @param inflow what enters, never negative
 * @param outflow what leaves, never negative
 * @param stored by how much the amount in place grows per unit of time
 */
public record Budget(double inflow, double outflow, double stored) {
  /** Returns what is unaccounted for: inflow - outflow - stored. */
  public double error() {
    return inflow - outflow - stored;
  }
}
