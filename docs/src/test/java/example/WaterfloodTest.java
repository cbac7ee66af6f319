package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;

class WaterfloodTest {
  private static final SolverOptions OPTIONS = SolverOptions.defaults().with(Option.THREADS, 2);
  private static final Waterflood FLOOD = new Waterflood();
  private static final List<Waterflood.Step> STEPS = FLOOD.run(OPTIONS);

  /**
   * The fluids must fill the pores that the last pressures give, and the wells account for both.
   */
  @Test
  void massIsConservedToTheTolerance() {
    double[] pressures = STEPS.get(STEPS.size() - 1).pressure().pressures();
    double oil = 0;
    double liquid = 0;
    double worstCell = 0;
    for (int cell = 0; cell < pressures.length; cell++) {
      double pores =
          FiveSpot.PORE_VOLUME
              + Waterflood.CAPACITY * (pressures[cell] - Waterflood.INITIAL_PRESSURE);
      oil += pores * (1 - FLOOD.fluids.saturation(cell));
      liquid += pores;
      worstCell =
          Math.max(worstCell, Math.abs(FLOOD.fluids.water[cell] + FLOOD.fluids.oil[cell] - pores));
    }
    double throughput = 0;
    for (Waterflood.Step step : STEPS) {
      oil += step.oilProduced();
      for (double rate : step.pressure().wellRates()) {
        liquid += rate * Waterflood.DAYS_PER_STEP;
        throughput += Math.abs(rate) * Waterflood.DAYS_PER_STEP;
      }
    }
    double initial = FiveSpot.PORE_VOLUME * pressures.length;
    double allowed = OPTIONS.get(Option.TOLERANCE) * throughput;
    assertEquals(initial, oil, allowed);
    assertEquals(initial, liquid, allowed);
    assertEquals(0, worstCell, allowed);
  }

  @Test
  void waterSweepsTheRockAndBreaksThrough() {
    assertEquals(100, STEPS.size());
    assertTrue(STEPS.get(99).oilProduced() < 0.9 * STEPS.get(19).oilProduced());
    assertTrue(
        IntStream.range(0, FLOOD.fluids.oil.length)
            .mapToDouble(FLOOD.fluids::saturation)
            .allMatch(s -> s >= 0 && s <= 1));
  }

  @Test
  void warmStartedStepsAverageAtMostFiveCycles() {
    List<Integer> cycles =
        STEPS.stream().skip(1).map(step -> step.pressure().iterations()).toList();
    double mean = cycles.stream().mapToInt(Integer::intValue).average().orElseThrow();
    assertTrue(mean <= 5, mean + " of " + cycles);
  }
}
