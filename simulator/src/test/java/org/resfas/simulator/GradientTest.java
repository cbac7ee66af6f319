package org.resfas.simulator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertClose;
import static org.resfas.internal.Decks.assertMentions;
import static org.resfas.simulator.Cases.FIELD;
import static org.resfas.simulator.Cases.assertRefused;
import static org.resfas.simulator.Cases.finished;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GradientTest {
  private static final String SCHEDULE = "TSTEP; 3*60 /";
  private static final double[] WEIGHTS = {0.5, -0.2, 1};
  private static final Map<String, double[]> OIL = Map.of("FOPT", WEIGHTS);
  private static final SimulationOptions FROZEN = Cases.TIGHT.withFixedSteps(true).withMaxStep(15);

  @TempDir Path folder;

  private void assertMatchesDifferences(String deck, String key) {
    Direction direction = new Direction(Cases.read(folder, deck), 1);
    SimulationOptions options = FROZEN.withVectors(List.of(key));
    Map<String, double[]> weights = Map.of(key, WEIGHTS);
    double[] terms = direction.terms(direction.run(0, options).gradient(weights));
    double difference =
        Cases.weighted(direction.run(1e-4, options), weights)
            - Cases.weighted(direction.run(-1e-4, options), weights);
    assertTrue(difference != 0);
    assertEquals(
        difference / 2e-4,
        Arrays.stream(terms).sum(),
        2e-4 * Arrays.stream(terms).map(Math::abs).sum());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FOPT",
        "FWPT",
        "FWIT",
        "FPR",
        "FOIP",
        "FOE",
        "FPRP",
        "FVPT",
        "WOPR:P",
        "WWCT:P",
        "WBHP:I",
        "WBHP:Q",
        "WWPT:Q",
        "GOPR:G",
        "ROPT:1",
        "RPR:1",
        "RWSAT:1",
        "BPR:3,3,2",
        "BWSAT:2,2,1",
        "BOKR:2,2,1"
      })
  void eachKindOfVectorMatchesDifferences(String key) {
    assertMatchesDifferences(FIELD + SCHEDULE, key);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WCONPROD; Q OPEN ORAT 20 4* 100 /;/;",
        "WCONPROD; Q OPEN RESV 4* 50 100 /;/;",
        "WCONINJE; I WATER OPEN RESV 1* 100 300 /;/;",
        "WCONINJE; I WATER OPEN RATE 900 1* 200 /;/;",
        "WEFAC; * 0.7 /;/;",
        "WELOPEN; Q STOP /;/;",
        "COMPDAT; P 2* 1 1 OPEN 1* 12 /; P 2* 2 2 OPEN 2* 0.2 500 /;/;"
      })
  void eachKindOfWellMatchesDifferences(String keywords) {
    assertMatchesDifferences(FIELD + "TSTEP; 60 /;" + keywords + "TSTEP; 2*60 /", "WOPT:P");
  }

  @Test
  void coefficientsThatTheDeckGivesOutrightDoNotFollowTheRock() {
    String edits =
        "NNC; 1 1 1 5 4 2 3 /;/;EDIT;EQUALS; TRANX 2 1 5 2 3 /; PORV 700 1 6 4 4 /;/;PROPS";
    assertMatchesDifferences(FIELD.replace("PROPS", edits) + SCHEDULE, "FOPT");
  }

  @Test
  void waterAloneMatchesDifferences() {
    String water =
        FIELD
            .replace("OIL;", "")
            .replaceAll("(PVCDO|SWOF);[^/]*/;", "")
            .replace("LRAT 3* 40 1*", "WRAT 1* 40 3*");
    assertMatchesDifferences(water + "TSTEP; 0.05 0.1 0.2 /", "WBHP:I");
  }

  /** Without crossflow, whose direction in a stopped well may differ from that in a slow one. */
  @ParameterizedTest
  @CsvSource({"I, WRAT", "Q, LRAT"})
  void aRateOfZeroHasTheDerivativeOfARise(String well, Limit limit) {
    ReservoirModel model =
        Cases.read(folder, FIELD.replace("* 2* 1 2", "* 2* 2 2") + "TSTEP; 60 2 2 /");
    DoubleFunction<Simulation> run =
        rate -> {
          Simulation simulation = new Simulation(model, FROZEN);
          simulation.step();
          simulation.setLimit(well, limit, rate);
          return finished(simulation);
        };
    double[] derivatives = run.apply(0).gradient(OIL).limit(well, limit);
    double rise = Cases.weighted(run.apply(0.02), OIL) - Cases.weighted(run.apply(0.01), OIL);
    assertClose(rise / 0.01, derivatives[1] + derivatives[2], 0.005);
  }

  /** The bytes hold no step, three steps, and all of them. */
  @ParameterizedTest
  @CsvSource({"true, 0", "true, 5000", "false, 5000", "false, 10000000"})
  void statesThatAreComputedAgainGiveTheSameBits(boolean stored, long bytes) {
    Direction direction = new Direction(Cases.read(folder, FIELD + SCHEDULE), 2);
    SimulationOptions all = Cases.ONE_THREAD.withStoredStates(true);
    SimulationOptions few = Cases.ONE_THREAD.withStoredStates(stored).withStateMemory(bytes);
    assertArrayEquals(
        direction.terms(direction.run(0.1, all).gradient(OIL)),
        direction.terms(direction.run(0.1, few).copy().gradient(OIL)));
  }

  @Test
  void aGradientInMidRunLeavesTheSimulationAsItIs() {
    ReservoirModel model = Cases.read(folder, FIELD + SCHEDULE);
    Simulation simulation = new Simulation(model, FROZEN);
    simulation.step();
    double[] early = simulation.gradient(Map.of("FOPT", new double[] {1})).logPermeability();
    Thread.currentThread().interrupt();
    assertThrows(CancellationException.class, () -> simulation.gradient(Map.of()));
    assertTrue(Thread.interrupted());
    Cases.assertSameBits(finished(new Simulation(model, FROZEN)), finished(simulation));
    double[] late = simulation.gradient(Map.of("FOPT", new double[] {1, 0, 0})).logPermeability();
    assertArrayEquals(early, late, 1e-4 * Arrays.stream(early).max().orElseThrow());
  }

  @Test
  void givenTimeStepsAreTaken() {
    ReservoirModel model = Cases.read(folder, FIELD + SCHEDULE);
    SimulationOptions options = Cases.ONE_THREAD.withTimeSteps(new double[] {1, 7, 100, 500});
    assertArrayEquals(
        new double[] {1, 7, 60, 100, 120, 180},
        finished(new Simulation(model, options)).timeSteps());
    assertRefused(() -> options.withTimeSteps(new double[] {2, 2}), "rise");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SCHEDULE; | AQUFETP; 1 1000 200 1e7 1e-4 5 /;/;AQUANCON; 1 6 6 1 5 2 2 I+ /;/;SCHEDULE; | AQUFETP",
        "TSTEP; | WECON; Q 1000 /;/;TSTEP; | WECON"
      })
  void whatCannotBeDifferentiatedIsRefusedByName(String old, String edited, String name) {
    Simulation run =
        finished(new Simulation(Cases.read(folder, (FIELD + SCHEDULE).replace(old, edited))));
    assertMentions(
        assertThrows(UnsupportedOperationException.class, () -> run.gradient(OIL)).getMessage(),
        name);
  }

  @Test
  void badWeightsAreRefused() {
    Simulation run = finished(new Simulation(Cases.read(folder, FIELD + SCHEDULE)));
    assertRefused(() -> run.gradient(Map.of("FOPT", new double[2])), "FOPT", "3 reports", "2");
    assertRefused(() -> run.gradient(Map.of("FOPT", new double[] {0, Double.NaN, 0})), "finite");
    assertRefused(() -> run.gradient(Map.of("WOPR:X", WEIGHTS)), "X");
    assertRefused(() -> run.gradient(OIL).limit("X", Limit.BHP), "no well X");
    assertEquals(0, run.gradient(OIL).limit("I", Limit.BHP)[2]);
  }
}
