package org.resfas.internal.stopping;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class CompartmentsTest {
  /** A line of three bodies of two cells. The last two are close, and all hang on one face. */
  private static Compartments line() {
    return new Compartments(
        new int[] {0, 1, 1, 2, 2, 3, 3, 4, 4, 5},
        new double[] {1, 1e-9, 1, 1e-4, 1},
        new double[] {1, 0, 0, 0, 0, 0});
  }

  @Test
  void aTinyImbalanceBehindASealAsksForALargeShift() {
    assertArrayEquals(
        new double[] {0, 0, 2, 2, 2, 2},
        line().shifts(new double[] {0, 0, 1e-9, 0, 0, 1e-9}),
        1e-8);
  }

  @Test
  void imbalancesThatCancelCountOnlyAgainstTheRimsBetweenThem() {
    assertArrayEquals(
        new double[] {0, 0, 1e-5, 1e-5, 1e-5, 1e-5},
        line().shifts(new double[] {5, -5, 1e-9, 0, 0, -1e-9}),
        1e-9);
  }
}
