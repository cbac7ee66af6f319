package org.resfas.internal.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExponentialTest {
  @Test
  void isWithinFourUlpsOfTheLibrarys() {
    new SplittableRandom(1)
        .doubles(200_000, -1, 1)
        .map(u -> 700 * u * u * u)
        .forEach(
            x ->
                assertEquals(
                    StrictMath.exp(x), Exponential.of(x), 4 * Math.ulp(StrictMath.exp(x))));
    assertEquals(1, Exponential.of(0));
  }

  @Test
  void staysFiniteAndPositiveButKeepsNaN() {
    assertEquals(1, Exponential.of(Double.POSITIVE_INFINITY) / Math.exp(709), 1e-14);
    assertEquals(1, Exponential.of(-1e9) / Math.exp(-708), 1e-14);
    assertEquals(Double.NaN, Exponential.of(Double.NaN));
  }
}
