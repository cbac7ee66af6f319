package org.resfas.api;

import java.util.function.Supplier;

/** Follows one solve, and may cancel it. It is called on the thread that called {@code solve}. */
@FunctionalInterface
public interface Monitor {
  /** Does nothing. */
  Monitor NONE = (iteration, relativeResidual) -> {};

  /** Is called with 0 at the start, and after each iteration. */
  void onIteration(int iteration, double relativeResidual);

  /**
   * Is called by a {@link LinearSolver} after each iteration, from 1 on.
   *
   * @param x makes a copy of the iterate, during this call only
   */
  default void onIterate(int iteration, Supplier<double[]> x) {}

  /** Is asked before each iteration; true ends the solve with {@link Status#CANCELLED}. */
  default boolean isCancelled() {
    return false;
  }
}
