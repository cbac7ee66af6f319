package org.resfas.simulator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.resfas.internal.Decks.assertMentions;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.Decks;

/** Decks for the library's tests, and ways to compare their runs. */
final class Cases {
  /** 6 x 5 x 2 cells, of which the second is inactive. A schedule is to be appended. */
  static final String FIELD =
      "RUNSPEC;OIL;WATER;DIMENS; 6 5 2 /;GRID;"
          + "EQUALS; DX 30 /; DY 30 /; DZ 5 /; TOPS 1000 4* 1 1 /;/;ACTNUM; 1 0 58*1 /;"
          + "PORO; 60*0.2 /;PERMX; 30*100 30*400 /;COPY; PERMX PERMY /; PERMX PERMZ /;/;MULTIPLY; PERMZ 0.1 /;/;"
          + "PROPS;DENSITY; 800 1000 /;PVTW; 200 1 4e-5 0.5 /;PVCDO; 200 1.1 1e-4 2 /;ROCK; 200 5e-5 /;"
          + "SWOF; 0.2 0 1 0.4 0.5 0.2 0.25 0.1 0.8 0.6 0 0 1 1 0 0 /;SOLUTION;EQUIL; 1000 200 1020 /;"
          + "SCHEDULE;WELSPECS; I G 1 1 /; P G 6 5 /; Q G 1 5 /;/;COMPDAT; * 2* 1 2 3* 0.2 /;/;"
          + "WCONINJE; I WATER OPEN RATE 120 1* 300 /;/;WCONPROD; P OPEN BHP 5* 190 /; Q OPEN LRAT 3* 40 1* 150 /;/;";

  static final SimulationOptions ONE_THREAD =
      SimulationOptions.defaults().withSolver(SolverOptions.defaults().with(Option.THREADS, 1));

  static final SimulationOptions TIGHT =
      ONE_THREAD.withSolver(ONE_THREAD.solver.with(Option.TOLERANCE, 1e-9));

  private Cases() {}

  /** Returns the sum of some vectors' values at the reports, each times a weight. */
  static double weighted(Simulation run, Map<String, double[]> weights) {
    double sum = 0;
    for (String key : weights.keySet()) {
      for (int report = 0; report < weights.get(key).length; report++) {
        sum += weights.get(key)[report] * run.summary(key)[report];
      }
    }
    return sum;
  }

  /** Reads a deck in which a semicolon ends each line. */
  static ReservoirModel read(Path folder, String deck) {
    return ReservoirModel.read(Decks.write(folder, "CASE.DATA", deck.replace(';', '\n')));
  }

  static Simulation finished(Simulation simulation) {
    simulation.run();
    return simulation;
  }

  /** Compares the cells, the warnings, and the vectors that the first lists. */
  static void assertSameBits(Simulation expected, Simulation actual) {
    assertArrayEquals(expected.pressures(), actual.pressures());
    assertArrayEquals(expected.saturations(), actual.saturations());
    expected
        .keys()
        .forEach(key -> assertArrayEquals(expected.summary(key), actual.summary(key), key));
    assertEquals(expected.warnings(), actual.warnings());
    assertEquals(expected.statistics().timeSteps(), actual.statistics().timeSteps());
  }

  static void assertRefused(Executable call, String... causes) {
    assertMentions(assertThrows(IllegalArgumentException.class, call).getMessage(), causes);
  }
}
