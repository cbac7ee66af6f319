package org.resfas.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PredictorTest {
  private static final double[] DECAY_RATES = {0.01, 0.3, 2};

  /** A backward Euler step of three separate cells, which each relax towards 100. */
  private static double[] step(double[] pressures, double length) {
    return IntStream.range(0, 3)
        .mapToDouble(i -> 100 + (pressures[i] - 100) / (1 + length * DECAY_RATES[i]))
        .toArray();
  }

  @Test
  void isExactOnceItHasSeenEveryModeOfLinearFlow() {
    Predictor predictor = new Predictor();
    double[] pressures = {400, 300, 200};
    for (double length : new double[] {1, 0.5, 1, 2, 1}) {
      double[] next = step(pressures, length);
      predictor.add(length, pressures, next);
      pressures = next;
    }
    assertArrayEquals(step(pressures, 7), predictor.guess(7, pressures), 1e-8);
  }

  @Test
  void guessesNoChangeForAReservoirAtRest() {
    Predictor predictor = new Predictor();
    double[] rest = {1, 2, 3};
    predictor.add(1, rest, rest);
    predictor.add(1, rest, rest);
    assertArrayEquals(rest, predictor.guess(1, rest));
  }
}
