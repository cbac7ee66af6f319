package org.resfas.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertClose;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.Decks;
import org.resfas.internal.deck.Deck;

/** The work that a flood leaves out or shares among threads must not show in its results. */
class FloodStepperTest {
  private static final int STEPS = 100;
  private static final double TIGHT = 1e-3;

  /** Water sinks through all layers, and so through the cuts between subdomains. */
  private static final String DECK =
      "RUNSPEC;OIL;WATER;DIMENS; 10 10 9 /;GRID;"
          + "EQUALS; DX 20 /; DY 20 /; DZ 3 /; PERMX 300 /; PORO 0.2 /; TOPS 1000 4* 1 1 /;/;"
          + "PROPS;DENSITY; 750 1000 /;PVTW; 200 1 4e-5 0.5 /;PVCDO; 200 1.1 1e-4 2 /;"
          + "SWOF; 0.2 0 1 0.4 0.5 0.2 0.25 0.1 0.8 0.6 0 0 1 1 0 0 /;SOLUTION;EQUIL; 1000 200 1100 /;"
          + "SCHEDULE;WELSPECS; I G 1 1 /; P G 10 10 /;/;COMPDAT; I 2* 1 3 3* 0.2 /; P 2* 4 9 3* 0.2 /;/;"
          + "WCONINJE; I WATER OPEN RATE 200 /;/;WCONPROD; P OPEN BHP 5* 190 /;/;TSTEP; 1000 /";

  @TempDir Path folder;
  private Simulator simulator;
  private int solves;

  @BeforeEach
  void read() {
    Path file = Decks.write(folder, "CASE.DATA", DECK.replace(';', '\n'));
    simulator = Simulator.of(Deck.readAll(file, Decks.STRICT), 0, Decks.STRICT);
  }

  private State run(int subdomains, double tightness) {
    SolverOptions options =
        SolverOptions.defaults().with(Option.THREADS, 1).with(Option.TOLERANCE, 1e-3 * tightness);
    Stepper stepper =
        new FloodStepper(simulator.network, new FloodOptions(options, subdomains, tightness));
    List<Wellbore> wells = simulator.network.wellbores(simulator.steps().get(0).wells());
    State before = simulator.initial();
    State state = before;
    solves = 0;
    try (PressureSolver solver =
        SolverProvider.named("fas").setUp(stepper.sample(state, wells, 10), options)) {
      for (int step = 1; step <= STEPS; step++) {
        State guess =
            step < 3 ? state.at(10 * step) : new Extrapolation(before, state, 10 * step).state();
        before = state;
        state =
            stepper
                .step(
                    problem -> {
                      solves++;
                      return solver.solve(problem);
                    },
                    state,
                    guess,
                    wells)
                .state()
                .orElseThrow();
      }
    }
    return state;
  }

  @Test
  void stepsWithoutAPressureSolveGiveTheResultsOfConvergedOnes() {
    State converged = run(1, TIGHT);
    State usual = run(1, 1);
    assertTrue(solves < STEPS, solves + " solves");
    assertClose(converged.totals().oilProduced(), usual.totals().oilProduced(), 1e-3);
    assertClose(converged.wells().oil()[1], usual.wells().oil()[1], 0.01);
    assertArrayEquals(converged.saturations(), usual.saturations(), 0.02);
  }

  @Test
  void subdomainsGiveTheSameResultAndTheirOwnBitsAgain() {
    State whole = run(1, TIGHT);
    State shared = run(3, TIGHT);
    assertArrayEquals(whole.saturations(), shared.saturations(), 2e-4);
    assertArrayEquals(shared.saturations(), run(3, TIGHT).saturations());
    double oil = Vectors.sumOfMagnitudes(simulator.initial().oil());
    assertEquals(
        oil, Vectors.sumOfMagnitudes(shared.oil()) + shared.totals().oilProduced(), 1e-12 * oil);
  }
}
