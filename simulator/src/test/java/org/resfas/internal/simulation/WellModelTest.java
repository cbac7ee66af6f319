package org.resfas.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertClose;
import static org.resfas.internal.Decks.assertMentions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.Monitor;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.Decks;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.schedule.Well;

/** Wells at the edges of their range, and the time steps after they change. */
class WellModelTest implements ScheduleRun.Listener {
  private static final StepControl ADAPTIVE =
      new StepControl(Double.POSITIVE_INFINITY, true, List.of());
  private static final String OIL =
      "PVCDO; 200 1 1e-4 2 /;SWOF; 0.2 0 1 0 0.5 0.2 0.25 0 0.8 0.6 0 0 1 1 0 0 /;";

  @TempDir Path folder;
  private final List<State> steps = new ArrayList<>();
  private final List<String> news = new ArrayList<>();

  /** Cells are 100 x 100 x 20 m, with 50,000 m3 of pores. The first of them is at 200 bar. */
  private State run(
      String size,
      double permeability,
      String oil,
      double contact,
      String schedule,
      StepControl control) {
    String deck =
        "RUNSPEC;WATER;"
            + (oil.isEmpty() ? "" : "OIL;")
            + "DIMENS;"
            + size
            + " /;GRID;EQUALS; DX 100 /; DY 100 /; DZ 20 /; PERMX "
            + permeability
            + " /; PORO 0.25 /; TOPS 0 4* 1 1 /;/;PROPS;DENSITY; 700 1000 /;PVTW; 200 1 1e-4 2 /;"
            + oil
            + "SOLUTION;EQUIL; 10 200 "
            + contact
            + " 0 4* 0 /;SCHEDULE;"
            + schedule;
    Path file = Decks.write(folder, "CASE.DATA", deck.replace(';', '\n'));
    Simulator simulator = Simulator.of(Deck.readAll(file, Decks.STRICT), 0, Decks.STRICT);
    steps.clear();
    try (ScheduleRun run =
        new ScheduleRun(
            simulator, SolverProvider.named("fas"), SolverOptions.defaults(), control)) {
      while (run.finished() < simulator.steps().size()) {
        double end = simulator.steps().get(run.finished()).end();
        assertEquals(Optional.empty(), run.advance(end, Monitor.NONE, new Work(), this));
      }
      return run.state();
    }
  }

  @Override
  public void stepped(State state, List<Well> wells) {
    steps.add(state);
  }

  @Override
  public void announce(String message) {
    news.add(message);
  }

  private State run(String size, double permeability, double contact, String schedule) {
    return run(size, permeability, OIL, contact, schedule, ADAPTIVE);
  }

  /** The tank holds 5 m3 for each bar, and the well takes 0.5 m3 a day, so T is 10 days. */
  @ParameterizedTest
  @ValueSource(strings = {"", OIL})
  void wellThatOpensLateDrainsATankExponentially(String oil) {
    String schedule =
        "WELSPECS; P G 1 1 /;/;COMPDAT; P 2* 1 1 2* 1 /;/;TSTEP; 12*30 /;WCONPROD; P OPEN BHP 5* 190 /;/;TSTEP; 20 /";
    State last = run("1 1 1", 100, oil, 100, schedule, ADAPTIVE);
    assertClose(5 * Math.exp(-2), last.wells().liquid(0), 0.05);
    assertClose(
        50 * (1 - Math.exp(-2)), last.totals().waterProduced() + last.totals().oilProduced(), 0.01);

    State fixed =
        run(
            "1 1 1",
            100,
            oil,
            100,
            schedule,
            new StepControl(Double.POSITIVE_INFINITY, false, List.of()));
    assertEquals(13, steps.size());
    assertClose(5.0 / 3, fixed.wells().liquid(0), 0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ORAT 0 4*", "LRAT 3* 0 1*", "RESV 4* 0", "ORAT 50 0 3*"})
  void zeroRateKeepsAWellInTheWaterLegAtRest(String control) {
    State last =
        run(
            "4 1 2",
            300,
            20,
            "WELSPECS; P G 1 1 /; Q G 4 1 /;/;COMPDAT; P 2* 1 1 3* 0.2 /; Q 2* 2 2 3* 0.2 /;/;"
                + "WCONPROD; P OPEN ORAT 2 4* 100 /; Q OPEN "
                + control
                + " 100 /;/;TSTEP; 4*30 /");
    assertClose(240, last.totals().oilProduced(), 1e-9);
    assertEquals(0, last.wells().liquid(1));
    assertClose(200 - 240 / 40.0, last.pressures()[0], 1e-3);
  }

  @Test
  void wellThatCannotFlowIsAnnouncedOnceAndStartsWhenItCan() {
    State last =
        run(
            "4 1 1",
            300,
            100,
            "WELSPECS; P G 1 1 /; I G 4 1 /;/;COMPDAT; * 2* 1 1 3* 0.2 /;/;"
                + "WCONPROD; P OPEN BHP 5* 210 /;/;WCONINJE; I WATER OPEN RATE 4 /;/;TSTEP; 4*30 /");
    State first = steps.stream().filter(step -> step.time() == 30).findAny().orElseThrow();
    assertEquals(0, first.wells().liquid(0));
    assertClose(4, last.wells().liquid(0), 0.01);
    assertEquals(1, news.size());
    assertMentions(news.get(0), "well P cannot flow");
  }

  /** The drawdown is a hundredth of what the weight of the column can vary by. */
  @Test
  void slowWellsInThickGoodRockKeepTheirRatesAndDoNotSwing() {
    State last =
        run(
            "3 1 5",
            5000,
            200,
            "WELSPECS; P G 1 1 /; I G 3 1 /;/;COMPDAT; * 2* 1 5 3* 0.2 /;/;"
                + "WCONPROD; P OPEN LRAT 3* 100 1* 100 /;/;WCONINJE; I WATER OPEN RATE 100 /;/;TSTEP; 5*365 /");
    int turns = 0;
    double lastChange = 0;
    for (int n = 1; n < steps.size(); n++) {
      assertClose(100, steps.get(n).wells().liquid(0), 1e-6);
      assertClose(100, steps.get(n).wells().liquid(1), 1e-6);
      double change = steps.get(n).wells().water()[0] - steps.get(n - 1).wells().water()[0];
      if (Math.abs(change) > 1) {
        turns += change * lastChange < 0 ? 1 : 0;
        lastChange = change;
      }
    }
    assertTrue(last.totals().waterProduced() > 1000 && turns <= 2, turns + " turns");
    assertTrue(steps.size() < 200, steps.size() + " steps");
  }

  /** Water needs 0.3 bar to rise across the contact, and the well draws less than half of that. */
  @Test
  void gentleWellDrawsNoWaterAcrossASharpContact() {
    State last =
        run(
            "3 1 2",
            1000,
            20,
            "WELSPECS; P G 1 1 /;/;COMPDAT; P 2* 1 1 3* 0.2 /;/;WCONPROD; P OPEN ORAT 2 /;/;TSTEP; 1 /");
    assertEquals(steps.get(0).water()[0], last.water()[0], 0.02);
  }
}
