package org.resfas.internal.cycle;

/** Tells an {@link Iteration} when its equation is solved. */
@FunctionalInterface
public interface StoppingCriterion {
  /** A step stagnates if it leaves more than this share of the residual. */
  double STAGNATION = 0.5;

  /** What a step has led to. */
  enum Finding {
    SOLVED,
    UNSOLVED,
    /** The residual is small, but the error does not fall with it. That counts as no progress. */
    FALSE_CONVERGENCE
  }

  /**
   * Returns whether the residual is so small that its growth says nothing against a step. It is
   * asked often, so it should fail fast.
   */
  boolean isResidualNegligible(Equation equation);

  /**
   * Judges the iterate. It is called once after each step, so it may compare with the last call.
   *
   * @param previous the iterate before that step
   * @param rate the share of the residual that the step left
   */
  default Finding judge(Equation equation, double[] previous, double rate) {
    return isResidualNegligible(equation) ? Finding.SOLVED : Finding.UNSOLVED;
  }
}
