package org.resfas.internal.cycle;

import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;

/** Shortens a step that has been taken and has done harm. */
public final class Backtracking {
  /** The halvings of one update within a cycle, which later updates can make up for. */
  public static final int WITHIN_CYCLE = 4;

  /** The halvings of a whole step. */
  static final int WHOLE_STEP = 12;

  private Backtracking() {}

  /**
   * Halves the step until a residual is within a bound, or so many times. NaN is never within it.
   *
   * @param retreat takes back half of what is left, given as a share of the whole step
   */
  public static void halveUntil(
      DoubleSupplier residual, double bound, int halvings, DoubleConsumer retreat) {
    for (int i = 1; i <= halvings && !(residual.getAsDouble() <= bound); i++) {
      retreat.accept(Math.scalb(1.0, -i));
    }
  }
}
