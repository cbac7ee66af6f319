package org.resfas.api;

/** Why a solve stopped. Later releases may add reasons for failure. */
public enum Status {
  /**
   * The residual meets the tolerance, and the flux of each boundary face and perforation is right
   * to about the root of it. For a {@link LinearSolver}, x is right to about that root, relative to
   * its range.
   */
  CONVERGED,
  /** The iteration limit was reached. */
  ITERATION_LIMIT,
  /** The time limit was reached. */
  TIME_LIMIT,
  /** The monitor cancelled the solve, or its thread was interrupted. */
  CANCELLED,
  /** The residual stopped falling, whatever was tried. */
  STALLED,
  /** The iteration left the range of numbers, whatever was tried. */
  DIVERGED,
  /** The rock cannot carry the sources at any pressure, since its permeability falls too fast. */
  NO_SOLUTION,
  /** A closed region's sources do not add up to zero. The message gives the imbalance. */
  UNBALANCED_SOURCES,
  /**
   * Every cell balances as well as rounding allows, but that leaves some flux uncertain, or the x
   * of a matrix. The message says how.
   */
  ROUNDING_LIMIT,
  /**
   * A {@link LinearSolver} stalled on a matrix that is too unlike a pressure matrix. The message
   * says how.
   */
  UNSUITABLE_MATRIX
}
