package org.resfas.internal.economics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Decks;
import org.resfas.internal.schedule.Schedule;
import org.resfas.internal.schedule.Schedules;
import org.resfas.internal.schedule.Well;

/** WECON and WTEST on a well with three perforations, whose rates are made up. */
class ClosuresTest {
  private static final String PRODUCE = "WCONPROD; W OPEN BHP 5* 100 /;/;";
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Water cuts of 0.2, 0.9 and 0.7, and 0.6 in all, with 12 of oil. */
  private static final Function<Well, Rates> WET = rates(2, 8, 9, 1, 7, 3);

  private static final Function<Well, Rates> DRY = rates(0, 10, 0, 10, 0, 10);

  @TempDir Path folder;
  private final List<String> news = new ArrayList<>();
  private List<Schedule.Step> steps = List.of();

  /** Takes the water and the oil of each cell. */
  private static Function<Well, Rates> rates(double... values) {
    return well ->
        new Rates(
            well.wellIndices().keySet().stream().mapToDouble(cell -> values[2 * cell]).toArray(),
            well.wellIndices().keySet().stream()
                .mapToDouble(cell -> values[2 * cell + 1])
                .toArray());
  }

  private Closures start(String lines) {
    steps = Schedules.read(folder, PRODUCE + lines + ";TSTEP; 100 100 /", Decks.STRICT);
    return Closures.NONE.enter(steps.get(0));
  }

  private Closures review(Closures closures, double time, Function<Well, Rates> rates) {
    return closures.review(time, number -> rates.apply(closures.wells().get(number)), news::add);
  }

  private static String describe(Closures closures) {
    Well well = closures.wells().get(0);
    return well.state() + " " + well.wellIndices().keySet();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      WECON; W 13 /;/                                             | SHUT [0, 1, 2]
      WECON; W 11 /;/                                             | OPEN [0, 1, 2]
      WECON; W 12* 31 /;/                                         | SHUT [0, 1, 2]
      WECON; W 12* 29 /;/                                         | OPEN [0, 1, 2]
      WECON; W 13 /; W /;/                                        | OPEN [0, 1, 2]
      WECON; W 2* 0.5 /;/                                         | OPEN [0, 1, 2]
      WECON; W 2* 0.5 2* WELL /;/                                 | SHUT [0, 1, 2]
      WECON; W 2* 0.65 2* WELL /;/                                | OPEN [0, 1, 2]
      WECON; W 2* 0.5 2* CON /;/                                  | OPEN [0, 2]
      WECON; W 2* 0.4 2* CON /;/                                  | OPEN [0]
      WECON; W 2* 0.1 2* CON /;/                                  | SHUT []
      WECON; W 2* 0.5 2* +CON /;/                                 | OPEN [0]
      WECON; W 2* 0.58 2* CON /;/;COMPLUMP; W 2* 1 2 7 /;/        | OPEN [0, 1]
      WECON; W 2* 0.5 2* CON /;/;COMPLUMP; W 2* 2 3 7 /;/         | OPEN [0]
      WECON; W 2* 0.75 2* CON /;/;WELOPEN; W SHUT 2* 1 /;/        | OPEN [2]
      WECON; W 13 /;/;WELSPECS; W G 6* STOP /;/                   | STOP [0, 1, 2]
      WECON; W 13 /;/;WELSPECS; W G 6* STOP NO /;/                | SHUT [0, 1, 2]
      WECON; W 2* 0.1 2* CON /;/;WELSPECS; W G 6* STOP /;/        | SHUT []
      WECON; W 13 /;/;WELOPEN; W STOP /;/                         | STOP [0, 1, 2]
      WECON; W 13 /;/;WCONINJE; W WATER OPEN RATE 5 /;/           | OPEN [0, 1, 2]
      """)
  void limits(String lines, String expected) {
    assertEquals(expected, describe(review(start(lines), 5, WET)));
  }

  @Test
  void reviewLeavesItsReceiverAndTellsWhatItCloses() {
    Closures open = start("WECON; W 2* 0.5 2* CON /;/");
    assertSame(open, review(open, 4, DRY));
    assertSame(open.wells(), open.enter(steps.get(1)).wells());
    Closures closed = review(open, 5.25, WET);
    assertEquals(
        List.of("well W loses completion 2 at time 5.25: its water cut is above 0.5"), news);
    assertEquals("OPEN [0, 1, 2]", describe(open));
    assertSame(closed, review(closed, 6, WET));
    assertSame(closed.wells(), closed.enter(steps.get(1)).wells());
  }

  @Test
  void crossflowAloneClosesNoCompletion() {
    Closures open = start("WECON; W 2* 0.5 2* CON /;/");
    assertSame(open, review(open, 5, rates(4, 6, 4, 6, 0, -8)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0.1 | WECON; W /;/                                  | SHUT []
      0.1 | WELTARG; W BHP 90 /;/                         | SHUT []
      0.1 | WELOPEN; W /;/                                | OPEN [0, 1, 2]
      0.1 | WCONPROD; W OPEN BHP 5* 100 /;/               | OPEN [0, 1, 2]
      0.1 | WELOPEN; W /;/;TSTEP; 0 /                     | OPEN [0, 1, 2]
      0.1 | WELOPEN; W /; W SHUT /;/                      | SHUT []
      0.4 | WELOPEN; W /;/                                | OPEN [0]
      0.4 | WELOPEN; W OPEN 2* 3 /;/                      | OPEN [0, 2]
      0.4 | COMPDAT; W 2* 2 2 OPEN /;/                    | OPEN [0, 1]
      """)
  void deckReopens(double waterCut, String lines, String expected) {
    Closures open = start("WECON; W 2* " + waterCut + " 2* CON /;/;TSTEP; 10 /;" + lines);
    assertEquals(expected, describe(review(open, 5, WET).enter(steps.get(1))));
  }

  @Test
  void deckReopensOnlyInTheStepThatSaysSo() {
    Closures closed = review(start("WECON; W 13 /;/"), 5, WET);
    assertEquals("SHUT [0, 1, 2]", describe(closed.enter(steps.get(1))));
  }

  @Test
  void testsComeAtIntervalsUntilOnePasses() {
    Closures open = start("WECON; W 13 /;/;WTEST; W 20 E /;/");
    assertEquals(NEVER, open.nextTest());
    Closures closed = review(open, 5, WET);
    assertEquals(25, closed.nextTest());
    assertSame(closed, closed.test(24, DRY, news::add));
    Closures failed = closed.test(25, WET, news::add);
    assertSame(closed.wells(), failed.wells());
    assertEquals(45, failed.nextTest());
    Closures passed = failed.test(45, DRY, news::add);
    assertEquals(open.wells(), passed.wells());
    assertEquals(NEVER, passed.nextTest());
    assertEquals(
        List.of(
            "well W is closed at time 5: its oil rate is below 13",
            "well W passes its test at time 45, and is open again"),
        news);
  }

  @Test
  void countRunsOverClosuresAndStartsAgainWithTheKeyword() {
    Closures closed =
        review(
            start("WECON; W 13 /;/;WTEST; W 20 PE 1 /;/;TSTEP; 50 50 /;WTEST; W 9 E 1 /;/"),
            5,
            WET);
    Closures again = review(closed.test(25, DRY, news::add), 30, WET).enter(steps.get(1));
    assertEquals(NEVER, again.nextTest());
    assertEquals(100, again.enter(steps.get(2)).nextTest());
  }

  @Test
  void testWorksOverAndLetsTheWellFlowAgain() {
    Closures closed = review(start("WECON; W 2* 0.1 2* CON /;/;WTEST; W 20 E /;/"), 5, WET);
    Function<Well, Rates> coning =
        well ->
            (well.wellIndices().size() == 3 ? rates(0, 9, 0, 9, 9, 1) : rates(0, 9, 9, 1, 0, 0))
                .apply(well);
    assertEquals("OPEN [0]", describe(closed.test(25, coning, news::add)));
  }

  @Test
  void physicalTestsAreForWellsThatCouldNotFlow() {
    Closures open = start("WECON; W 13 /;/;WTEST; W 20 P /;/");
    assertEquals(NEVER, review(open, 5, WET).nextTest());
    assertEquals(25, review(open, 5, rates(0, 0, 0, 0, 0, 0)).nextTest());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"WELOPEN; W SHUT /;/", "WTEST; W 20 /;/"})
  void deckEndsTests(String lines) {
    Closures closed =
        review(start("WECON; W 13 /;/;WTEST; W 20 E /;/;TSTEP; 10 /;" + lines), 5, WET);
    assertEquals(NEVER, closed.enter(steps.get(1)).nextTest());
  }
}
