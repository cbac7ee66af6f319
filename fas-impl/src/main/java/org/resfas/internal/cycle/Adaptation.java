package org.resfas.internal.cycle;

/**
 * What may change the equation or its hierarchy between two steps, as a well that switches does.
 */
@FunctionalInterface
public interface Adaptation {
  Adaptation NONE = solved -> false;

  /**
   * Makes the changes that the present iterate asks for, and returns whether there were any.
   *
   * @param solved whether the present equation is solved
   */
  boolean adapt(boolean solved);

  /** Returns whether an overshoot of the first step could bring on a change of the equation. */
  default boolean mayChangeEquation() {
    return false;
  }
}
