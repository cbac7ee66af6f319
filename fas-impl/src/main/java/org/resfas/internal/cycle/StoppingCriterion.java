package org.resfas.internal.cycle;

/** Decides when an equation is solved. */
public interface StoppingCriterion {
  /** Returns whether the residual is small enough. It is asked often, so it should fail fast. */
  boolean residualMet(Equation equation, boolean stagnating);

  /**
   * Returns whether the equation is solved. It is asked once after each step.
   *
   * @param previous the iterate before that step
   * @param rate by what factor that step cut the residual
   */
  default boolean isSolved(Equation equation, double[] previous, double rate) {
    return residualMet(equation, rate > 0.5);
  }

  /** Returns whether the last {@link #isSolved} found the residual falling, but not the error. */
  default boolean isMisled() {
    return false;
  }

  /** Returns whether the solution decides what the equation is; see {@link #revise}. */
  default boolean mayRevise() {
    return false;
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
