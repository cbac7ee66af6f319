package org.resfas.internal.cycle;

import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;

/** Shortens a step that has been taken and has done harm. */
public final class Backtracking {
  private static final int MOST_HALVINGS = 4;

  private Backtracking() {}

  /**
   * Halves the step until a residual is within a bound, or a few times. NaN is never within it.
   *
   * @param retreat takes back half of what is left, given as a share of the whole step
   */
  public static void halveUntil(DoubleSupplier residual, double bound, DoubleConsumer retreat) {
    for (int i = 1; i <= MOST_HALVINGS && !(residual.getAsDouble() <= bound); i++) {
      retreat.accept(Math.scalb(1.0, -i));
    }
  }
}
