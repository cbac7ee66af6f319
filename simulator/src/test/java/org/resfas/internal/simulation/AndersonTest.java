package org.resfas.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;

class AndersonTest {
  @Test
  void solvesALinearIterationThatDivergesOnItsOwn() {
    Anderson anderson = new Anderson();
    double[] x = {0, 0, 0};
    for (int step = 0; step < 4; step++) {
      x = anderson.next(x, new double[] {4 - 3 * x[0], 1 + x[0] / 2 + x[1] / 2, 33 - 10 * x[2]});
    }
    assertArrayEquals(new double[] {1, 3, 3}, x, 1e-9);
  }
}
