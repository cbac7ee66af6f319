package org.resfas.internal.schedule;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertClose;
import static org.resfas.internal.Decks.assertMentions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Decks;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.input.InputException;

/** What the well keywords mean. The expected values are those of OPM Flow. */
class ScheduleTest {
  @TempDir Path folder;

  private List<Schedule.Step> steps(String lines) {
    return Schedules.read(folder, lines, Decks.STRICT);
  }

  private Well last(String lines) {
    List<Schedule.Step> steps = steps(lines + ";TSTEP; 1 /");
    return steps.get(steps.size() - 1).wells().get(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      WCONPROD; W OPEN ORAT 5 4* 150 /; W SHUT /;/;TSTEP; 1 /;WELOPEN; W /;/ | ORAT {ORAT=0.0} 1.01325
      WCONPROD; W OPEN ORAT 5 /; W OPEN 1* 9 4* 150 /;/                      | ORAT {ORAT=9.0} 150.0
      WCONPROD; W OPEN ORAT 5 /; W OPEN 4* 7 1* 150 /;/                      | ORAT {ORAT=0.0, LRAT=7.0} 150.0
      WCONPROD; W OPEN ORAT 5 /; W OPEN /;/;WELTARG; W ORAT 3 /; W BHP 9 /;/ | ORAT {ORAT=3.0} 9.0
      WCONPROD; W OPEN BHP 5* 150 /; W OPEN 1* 9 4* 140 /;/                  | null {ORAT=9.0} 140.0
      WCONHIST; W OPEN LRAT 5 6 /;/;WCONPROD; W OPEN /;/                     | LRAT {LRAT=0.0} 1.01325
      WCONINJE; W WATER OPEN RATE 5 /; W WATER SHUT /;/;WELOPEN; W /;/       | WRAT {WRAT=0.0} 6895.0
      WCONPROD; W OPEN GRUP 5 4* 150 /;/                                     | null {ORAT=5.0} 150.0
      WCONINJE; W WATER OPEN GRUP 5 1* 400 /;/                               | null {WRAT=5.0} 400.0
      WCONINJH; W WATER OPEN 50 /; W WATER OPEN 1* 250 /;/                   | WRAT {WRAT=50.0} 6895.0
      WCONINJE; W WATER OPEN RATE 40 1* 300 /;/;WCONINJH; W WATER /;/        | WRAT {WRAT=40.0} 6895.0
      WCONINJH; W WAT OPEN 5 /;/;WELTARG; W WRAT 7 /; W BHP 9 /;/;WCONINJH; W WAT /;/ | WRAT {WRAT=7.0} 9.0
      WCONINJH; W WATER OPEN 50 250 6* BHP /;/                               | null {} 250.0
      WCONINJH; W WATER OPEN 50 250 /; W WATER OPEN 20 7* BHP /;/            | null {WRAT=20.0} 250.0
      WCONINJH; W WAT OPEN 5 /; W WAT OPEN 5 250 6* BHP /; W WAT /;/         | WRAT {WRAT=5.0} 6895.0
      WCONHIST; W OPEN ORAT 5 5* 120 /; W OPEN BHP /;/                       | null {} 120.0
      WCONHIST; W OPEN ORAT 5 /; W OPEN ORAT /;/                             | ORAT {ORAT=0.0} 1.01325
      WCONPROD; W AUTO ORAT 5 /;/;WELTARG; \\* VFP 2 /; W LIFT 3 /;/          | ORAT {ORAT=5.0} 1.01325
      """)
  void modeAndLimits(String lines, String expected) {
    Well well = last(lines);
    Target target = Objects.requireNonNull(well.target());
    assertEquals(Well.State.OPEN, well.state());
    assertEquals(
        expected, target.mode() + " " + new TreeMap<>(target.rates()) + " " + target.pressure());
  }

  @Test
  void newTargetReplacesTheObservedRate() {
    assertEquals(
        new Target.History(6, 8, 0),
        Objects.requireNonNull(last("WCONHIST; W OPEN ORAT 5 6 /;/;WELTARG; W ORAT 8 /;/").target())
            .history());
  }

  @Test
  void stepsOfNoLengthAreCountedAndTheirKeywordsHold() {
    List<Schedule.Step> steps =
        steps(
            "DATES; 1 JAN 2025 /;/;TSTEP; 10*0.1 /;WPIMULT; W 2 /;/;DATES; 2 JAN 2025 /;/;"
                + "WPIMULT; W 3 /;/;TSTEP; 0 4 0 /");
    assertEquals(
        List.of(1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2),
        steps.stream().map(Schedule.Step::emptyBefore).toList());
    assertEquals(5, steps.get(10).end(), 1e-12);
    assertClose(6 * index(steps.get(0).wells().get(0)), index(steps.get(10).wells().get(0)), 1e-12);
  }

  @Test
  void wellWithNoEfficiencyIsShutWhileThatLasts() {
    String down = "WCONPROD; W OPEN ORAT 5 /;/;WEFAC; W 0 /;/";
    assertEquals(Well.State.SHUT, last(down).state());
    assertEquals(Well.State.OPEN, last(down + ";TSTEP; 1 /;WEFAC; W 0.5 /;/").state());
  }

  @Test
  void wellThatIsSpecifiedAgainTakesTheDefaults() {
    String banned = "WELSPECS; W G 1 1 4* STOP NO 1 SEG 0 /;/;TSTEP; 1 /";
    assertFalse(last(banned).crossflow());
    assertTrue(last(banned + ";WELSPECS; W G /;/").crossflow());
    String reordered =
        "TSTEP; 1 /;WELSPECS; V G 1 1 /;/;COMPDAT; V 2* 3 3 /;/;COMPDAT; V 2* 1 1 /;/;";
    List<Schedule.Step> steps = steps(reordered + "TSTEP; 1 /;WELSPECS; V G /;/;TSTEP; 1 /");
    assertEquals(1025, steps.get(1).wells().get(1).depth(), 1e-9);
    assertEquals(1005, steps.get(2).wells().get(1).depth(), 1e-9);
  }

  @Test
  void itemsOfPerforations() {
    assertEquals(index(last("")), index(last("COMPDAT; W 2* 1 1 OPEN 1* -1 5* -1 /;/")));
    assertEquals(2, last("COMPDAT; W 2* 1 1 STOP /;/").wellIndices().size());
    double wide = index(last("COMPDAT; W 2* 1 1 3* 1 1* 4 2* 0.1 /;/"));
    assertClose(2 * Math.PI * Decks.DARCY * 1000 / 4, wide, 1e-6);
  }

  private static double index(Well well) {
    return well.wellIndices().values().iterator().next();
  }

  @Test
  void startUpTimeIsWarnedOf() {
    List<String> warnings = new ArrayList<>();
    Schedules.read(
        folder, "WTEST; W 5 PE 1* 2 /;/;TSTEP; 1 /", new Diagnostics(key -> false, warnings::add));
    assertMentions(String.join("\n", warnings), "WTEST", "start-up time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      WCONPROD; W SHUT /;/;TSTEP; 1 /;WELOPEN; W /;/       | WELOPEN  | never been given a control mode
      WCONPROD; W OPEN THP /;/                             | THP      | flow-resfas
      WCONPROD; W OPEN ORAT 5 5* 20 /;/                    | tubing   | docs/opm.md
      WCONINJE; W GAS OPEN RATE 5 /;/                      | GAS      | flow-resfas
      WCONINJE; W WAT OPEN RESV 1* 5 /;/;WCONINJH; W WAT /;/ | WCONINJH | RESV
      WCONHIST; W OPEN BHP /;/                             | WCONHIST | item 10
      WELSPECS; W G 8* 2 /;/                               | WELSPECS | item 11
      WELSPECS; W G 9* AVG /;/                             | WELSPECS | item 12
      WELSPECS; W G 10* 1 /;/                              | WELSPECS | item 13
      COMPLUMP; W 4* 0 /;/                                 | COMPLUMP | must be positive
      TSTEP; -1 /                                          | TSTEP    | must not be negative
      TSTEP; 5 /;DATES; 2 JAN 2025 /;/                     | DATES    | must move forward
      WECON; W 4* 0.1 /;/                                  | WECON    | water-gas
      WECON; W 2* 0.9 2* PLUG /;/                          | WECON    | PLUG
      WECON; W 5 5* YES /;/                                | WECON    | ending the run
      WECON; W 5 6* V /;/                                  | WECON    | follow-on
      WECON; W 5 7* POTN /;/                               | WECON    | POTN
      WECON; W 9* 0.95 /;/                                 | WECON    | secondary
      WECON; W 14* 5 /;/                                   | WECON    | item 16
      WECON; W 2* 0.9 2* CON /;/;COMPDAT; W 2* 3 3 AUTO /;/ | COMPDAT  | AUTO
      WTEST; W 5 C /;/                                     | WTEST    | closed perforations
      WTEST; W 5 X /;/                                     | WTEST    | reasons
      WTEST; W 0 E /;/                                     | WTEST    | every time step
      """)
  void refusals(String lines, String name, String cause) {
    assertMentions(assertThrows(InputException.class, () -> last(lines)).toString(), name, cause);
  }
}
