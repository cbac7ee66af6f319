package org.resfas.internal.cycle;

/**
 * Damps the error that a coarser level cannot represent. On the coarsest level it solves roughly.
 */
public interface Relaxation {
  /** Improves the equation's iterate. */
  void relax(Equation equation);

  /** As {@link #relax}, after a coarse correction. */
  default void relaxAfterCorrection(Equation equation) {
    relax(equation);
  }
}
