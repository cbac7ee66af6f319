package org.resfas.internal.cycle;

/** Decides when an equation is solved. */
public interface StoppingCriterion {
  /** Returns whether the residual is small enough. It is asked often, so it should fail fast. */
  boolean residualMet(Equation equation, boolean stagnating);

  /**
   * Returns whether the iterate has come to rest, once the residual is small enough.
   *
   * @param previous the iterate before the last step
   * @param rate by what factor that step cut the residual
   */
  default boolean atRest(Equation equation, double[] previous, double rate) {
    return true;
  }

  /**
   * May change the equation to suit the iterate, as a well's limit does. Returns whether it did.
   *
   * @param solved whether the present equation is solved
   */
  default boolean revise(Equation equation, boolean solved) {
    return false;
  }
}
