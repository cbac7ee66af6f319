package org.resfas.simulator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.resfas.internal.Decks.assertClose;
import static org.resfas.internal.Decks.assertMentions;
import static org.resfas.simulator.Cases.assertRefused;
import static org.resfas.simulator.Cases.assertSameBits;
import static org.resfas.simulator.Cases.finished;
import static org.resfas.simulator.Cases.read;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.api.Status;

/** What a caller sets of a well is what a deck would. */
class SteeringTest {
  /**
   * A deck tells the controller of time steps when its wells will change, and a caller does not.
   */
  private static final SimulationOptions FIXED =
      SimulationOptions.defaults().withFixedSteps(true).withMaxStep(20);

  private static final String WECON = "WECON; P 2* 0.1 2* WELL /;/;";

  @TempDir Path folder;

  private Simulation start(String schedule, SimulationOptions options) {
    return new Simulation(read(folder, Cases.FIELD + schedule), options);
  }

  private static Arguments change(String keywords, Consumer<Simulation> calls) {
    return Arguments.of(keywords, calls);
  }

  static Stream<Arguments> changes() {
    return Stream.of(
        change("WELOPEN; P SHUT /;/;", run -> run.shut("P")),
        change("WELOPEN; P STOP /;/;", run -> run.stop("P")),
        change("WELTARG; I WRAT 60 /;/;", run -> run.setLimit("I", Limit.WRAT, 60)),
        change("WELTARG; I WRAT 0 /;/;", run -> run.setLimit("I", Limit.WRAT, 0)),
        change(
            "WELTARG; P BHP 170 /; P ORAT 30 /;/;",
            run -> {
              run.setLimit("P", Limit.BHP, 170);
              run.setLimit("P", Limit.ORAT, 30);
            }),
        change(
            "WCONPROD; Q OPEN RESV 4* 70 /;/;", run -> run.produce("Q", Map.of(Limit.RESV, 70.0))),
        change(
            "WCONPROD; Q OPEN ORAT 0 20 /;/;",
            run -> run.produce("Q", Map.of(Limit.ORAT, 0.0, Limit.WRAT, 20.0))),
        change(
            "WCONINJE; Q WATER OPEN RATE 50 1* 220 /;/;",
            run -> run.inject("Q", Map.of(Limit.WRAT, 50.0, Limit.BHP, 220.0))));
  }

  @ParameterizedTest
  @MethodSource("changes")
  void aChangeWithinAReportStepGivesTheDecksBits(String keywords, Consumer<Simulation> calls) {
    Simulation steered = start("TSTEP; 3*100 /", FIXED);
    steered.stepTo(130);
    calls.accept(steered);
    assertSameBits(
        finished(start("TSTEP; 100 30 /;" + keywords + "TSTEP; 70 100 /", FIXED)),
        finished(steered));
  }

  @ParameterizedTest
  @MethodSource("changes")
  void withDefaultStepsItGivesThemAtTheStartAndAgreesLater(
      String keywords, Consumer<Simulation> calls) {
    SimulationOptions usual = SimulationOptions.defaults();
    Simulation early = start("TSTEP; 3*100 /", usual);
    Simulation late = early.copy();
    early.hierarchy();
    calls.accept(early);
    assertSameBits(finished(start(keywords + "TSTEP; 3*100 /", usual)), finished(early));

    late.step();
    calls.accept(late);
    late.run();
    Simulation deck = finished(start("TSTEP; 100 /;" + keywords + "TSTEP; 2*100 /", usual));
    assertClose(deck.value("FOPT"), late.value("FOPT"), 0.005);
    assertClose(deck.value("FWIT"), late.value("FWIT"), 0.005);
  }

  @Test
  void whatIsSetOutlastsTheDecksKeywordsUntilItIsReleased() {
    String again = "WCONPROD; P OPEN BHP 5* 180 /; Q OPEN LRAT 3* 50 1* 140 /;/;";
    Simulation run =
        start("TSTEP; 10 /;" + again + "TSTEP; 10 /;" + again + "TSTEP; 2*10 /", FIXED);
    run.step();
    run.shut("P");
    run.setLimit("Q", Limit.BHP, 100);
    run.setLimit("I", Limit.WRAT, 50);
    run.stepTo(30);
    run.release("P");
    run.run();
    assertArrayEquals(new double[] {190, 0, 0, 180}, run.summary("WBHP:P"), 1e-9);
    assertArrayEquals(new double[] {40, 50, 50, 50}, run.summary("WLPR:Q"), 1e-6);
    assertArrayEquals(new double[] {120, 50, 50, 50}, run.summary("WWIR:I"), 1e-6);
  }

  @Test
  void aProducersLimitDoesNotHoldAnInjector() {
    Simulation run = start("TSTEP; 10 /;WCONINJE; Q WATER OPEN RATE 30 /;/;TSTEP; 10 /", FIXED);
    run.setLimit("Q", Limit.ORAT, 5);
    run.setLimit("Q", Limit.BHP, 100);
    run.run();
    assertArrayEquals(new double[] {5, 0}, run.summary("WOPR:Q"), 1e-6);
    assertEquals(30, run.value("WWIR:Q"), 1e-6);
  }

  @Test
  void settingWhatAWellHasChangesNothing() {
    Simulation run = start("TSTEP; 3*100 /", SimulationOptions.defaults());
    Simulation alone = finished(run.copy());
    while (run.step()) {
      run.open("P");
      run.setLimit("I", Limit.WRAT, 120);
    }
    assertSameBits(alone, run);
  }

  @Test
  void openingUndoesAnEconomicClosureAsTheDeckDoes() {
    Simulation steered = start(WECON + "TSTEP; 400 100 /", FIXED);
    steered.stepTo(440);
    assertEquals(1, steered.warnings().size());
    steered.open("P");
    steered.run();
    assertEquals(2, steered.warnings().size());
    assertSameBits(
        finished(start(WECON + "TSTEP; 400 40 /;WELOPEN; P OPEN /;/;TSTEP; 60 /", FIXED)), steered);
  }

  @Test
  void theDeckDoesNotReopenAWellWhoseStatusIsSet() {
    Simulation run = start(WECON + "TSTEP; 400 /;WELOPEN; P OPEN /;/;TSTEP; 60 /", FIXED);
    run.open("P");
    assertEquals(1, finished(run).warnings().size());
  }

  @Test
  void badInputNamesItsCauseAndChangesNothing() {
    Simulation run =
        start(
            "WELSPECS; BARE G 3 3 /; IDLE G 4 4 /;/;COMPDAT; IDLE 2* 1 1 3* 0.2 /;/;TSTEP; 10 10 /;"
                + "WELSPECS; LATE G 3 2 /;/;WCONHIST; Q OPEN RESV 10 1 /;/;TSTEP; 10 /",
            FIXED);
    Simulation alone = finished(run.copy());
    run.step();
    assertRefused(() -> run.shut("X"), "no well X", "[I, P, Q");
    assertRefused(() -> run.shut("LATE"), "WELSPECS", "LATE");
    assertRefused(() -> run.open("IDLE"), "IDLE has no control");
    assertRefused(() -> run.produce("BARE", Map.of(Limit.BHP, 1.0)), "no open perforation");
    assertRefused(() -> run.produce("P", Map.of()), "needs a limit");
    assertRefused(() -> run.setLimit("I", Limit.ORAT, 1), "has no ORAT");
    assertRefused(() -> run.setLimit("P", Limit.BHP, Double.NaN), "BHP", "NaN");
    assertRefused(() -> run.inject("P", Map.of(Limit.WRAT, -1.0)), "WRAT", "-1");
    assertRefused(() -> run.setLimit("Q", Limit.ORAT, 1), "history by RESV");
    for (double time : new double[] {5, 31, Double.NaN}) {
      assertRefused(() -> run.stepTo(time), "from the present, 10", "but is " + time);
    }
    assertSameBits(alone, finished(run));
  }

  @Test
  void aFailedStepLeavesTheRunUsable() {
    // One iteration does for a reservoir at rest, but not for a well that changes the viscosity.
    String tank =
        "RUNSPEC;WATER;DIMENS; 3 1 1 /;GRID;EQUALS; DX 9 /; DY 9 /; DZ 9 /; TOPS 0 /; PORO 0.2 /; PERMX 500 /;/;"
            + "PROPS;DENSITY; 800 1000 /;PVTW; 200 1 1e-4 2 1e-2 /;SOLUTION;PRESSURE; 3*200 /;"
            + "SCHEDULE;WELSPECS; P G 1 1 /;/;COMPDAT; P 2* 1 1 2* 100 /;/;TSTEP; 2*10 /";
    SolverOptions hasty = SolverOptions.defaults().with(Option.MAX_ITERATIONS, 1);
    Simulation run =
        new Simulation(read(folder, tank), FIXED.withMethod("picard").withSolver(hasty));
    run.step();
    Simulation spared = run.copy();
    run.produce("P", Map.of(Limit.BHP, 150.0));
    StepFailedException failure = assertThrows(StepFailedException.class, run::step);
    assertMentions(failure.getMessage(), "from time 10.0");
    assertEquals(Status.ITERATION_LIMIT, failure.status());
    assertSameBits(spared, run);
    run.release("P");
    assertSameBits(finished(spared), finished(run));
  }
}
