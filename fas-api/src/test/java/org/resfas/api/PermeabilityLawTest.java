package org.resfas.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PermeabilityLawTest {
  private static final PermeabilityLaw TABLE =
      PermeabilityLaw.tabulated(new double[] {-5, 0, 4}, new double[] {0.5, 1, 3});

  static Stream<PermeabilityLaw> laws() {
    return Stream.of(
        PermeabilityLaw.constant(),
        PermeabilityLaw.exponential(0.5),
        PermeabilityLaw.exponential(-0.2, 3),
        PermeabilityLaw.gardner(0.7),
        PermeabilityLaw.vanGenuchtenMualem(3.6, 1.56),
        PermeabilityLaw.vanGenuchtenMualem(0.8, 1.09),
        PermeabilityLaw.vanGenuchtenMualem(14.5, 2.68),
        TABLE,
        p -> 1 + p * p);
  }

  @ParameterizedTest
  @MethodSource("laws")
  void derivativesMatchFiniteDifferences(PermeabilityLaw law) {
    for (double p : new double[] {-150, -7, -1, -0.03, 0.2, 3, 9}) {
      double h = 1e-5 * Math.abs(p);
      double difference = (law.multiplier(p + h) - law.multiplier(p - h)) / (2 * h);
      assertEquals(difference, law.derivative(p), 1e-6 * Math.abs(difference), "at " + p);
    }
  }

  @Test
  void exponentialLawsHaveTheirValues() {
    assertEquals(1, PermeabilityLaw.constant().multiplier(1e7));
    assertEquals(Math.E, PermeabilityLaw.exponential(5).multiplier(0.2), 1e-15);
    assertEquals(1 / Math.E, PermeabilityLaw.exponential(1e-7, 2e7).multiplier(1e7), 1e-15);
    assertEquals(1 / Math.E, PermeabilityLaw.gardner(2).multiplier(-0.5), 1e-15);
    assertEquals(1, PermeabilityLaw.gardner(2).multiplier(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "-9, 0.5",
    "-5, 0.5",
    "-2.5, 0.75",
    "0, 1",
    "-0.0, 1",
    "1, 1.5",
    "4, 3",
    "1e300, 3",
    "Infinity, 3",
    "-Infinity, 0.5"
  })
  void aTableIsLinearInsideAndConstantBeyond(double pressure, double expected) {
    assertEquals(expected, TABLE.multiplier(pressure), 1e-15);
  }

  @ParameterizedTest
  @CsvSource({"3.6, 1.56, -0.1", "3.6, 1.56, -2", "1, 2, -1", "0.8, 1.09, -30"})
  void vanGenuchtenMualemFollowsTheTextbook(double alpha, double n, double pressure) {
    double m = 1 - 1 / n;
    double saturation = Math.pow(1 + Math.pow(-alpha * pressure, n), -m);
    double k =
        Math.sqrt(saturation) * Math.pow(1 - Math.pow(1 - Math.pow(saturation, 1 / m), m), 2);
    assertEquals(1, PermeabilityLaw.vanGenuchtenMualem(alpha, n).multiplier(pressure) / k, 1e-10);
  }

  @Test
  void vanGenuchtenMualemKeepsItsDigitsInDrySoil() {
    // For n = 2, k tends to (-alpha p)^-4.5 / 4.
    assertEquals(0.25, PermeabilityLaw.vanGenuchtenMualem(1, 2).multiplier(-1e10) * 1e45, 1e-12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e300, -1e150, -1e-150, -1e-300, 0})
  void vanGenuchtenMualemIsFiniteAtAnyTrialPressure(double pressure) {
    PermeabilityLaw law = PermeabilityLaw.vanGenuchtenMualem(14.5, 2.68);
    assertTrue(law.multiplier(pressure) >= 0 && law.multiplier(pressure) <= 1);
    assertTrue(law.derivative(pressure) >= 0 && Double.isFinite(law.derivative(pressure)));
  }
}
