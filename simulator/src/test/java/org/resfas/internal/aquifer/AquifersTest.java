package org.resfas.internal.aquifer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.resfas.internal.Decks.DARCY;
import static org.resfas.internal.Decks.assertClose;
import static org.resfas.internal.Decks.assertMentions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Decks;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.fluid.InitialState;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.InputException;

/** Aquifers against analytic answers, beside cells whose pressures are prescribed. */
class AquifersTest {
  /** Two columns, 10 and 30 wide, of two cells, 5 and 15 thick. */
  private static final String BOXES = "DX; 10 30 10 30 /;DY; 4*20 /;DZ; 2*5 2*15 /;TOPS; 2*1000 /;";

  private static final String WATER =
      "PROPS;PVTW; 200 1 0 0.5 /;DENSITY; 800 1000 /;ROCK; 200 0 /;SOLUTION;EQUIL; 1000 200 /;";
  private static final String TANK = "AQUFETP; 1 1002.5 200 1e6 1e-4 20 /;/;";
  private static final String FIRST_CELL = "AQUANCON; 1 1 1 1 1 1 1 I- /;/;";

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private InitialState state = new InitialState(new double[0], new double[0]);

  private Aquifers read(String options, String grid, String rest) {
    String text =
        "RUNSPEC;DIMENS; 2 1 2 /;WATER;"
            + options
            + ";GRID;"
            + grid
            + ";EQUALS; PERMX 100 /; PERMY 100 /; PERMZ 100 /; PORO 0.2 /;/;"
            + rest;
    Diagnostics diagnostics = new Diagnostics(keyword -> false, warnings::add);
    Deck deck = Deck.readAll(Decks.write(folder, "A.DATA", text.replace(';', '\n')), diagnostics);
    Reservoir reservoir = Reservoir.of(deck, diagnostics);
    Medium medium = Medium.of(deck, reservoir, 0, diagnostics);
    state = InitialState.of(deck, reservoir, medium);
    return Aquifers.of(deck, reservoir, medium, state, diagnostics);
  }

  private Aquifers read(String lines) {
    return read("", BOXES, WATER + lines);
  }

  private Influx step(Aquifers aquifers, double length) {
    return aquifers.step(length, state.saturations());
  }

  private Aquifers.Status hold(Aquifers start, double pressure, int steps, double length) {
    Aquifers aquifers = start;
    for (int n = 0; n < steps; n++) {
      aquifers =
          step(aquifers, length).after(new double[] {pressure, pressure, pressure, pressure});
    }
    return aquifers.statuses().get(0);
  }

  /**
   * Returns the fall of pressure in the first cell after it has drawn a unit rate for some time.
   */
  private double drawdown(Aquifers start, double time) {
    Aquifers aquifers = start;
    double[] pressures = new double[4];
    for (int n = 0; n < 7; n++) {
      Influx influx = step(aquifers, time / 7);
      pressures[0] = influx.pressures()[0] - 1 / influx.conductances()[0];
      aquifers = influx.after(pressures);
    }
    assertClose(time, aquifers.statuses().get(0).total(), 1e-9);
    return 200 - pressures[0];
  }

  @Test
  void tankDrainsExponentiallyInStepsOfAnyLength() {
    Aquifers start = read(TANK + FIRST_CELL);
    assertEquals(List.of(new Aquifers.Status(1, 0, 0, 200)), start.statuses());
    for (int steps : new int[] {1, 10}) {
      Aquifers.Status status = hold(start, 190, steps, 10.0 / steps);
      assertClose(1000 * (1 - Math.exp(-2)), status.total(), 1e-12);
      assertClose(190 + 10 * Math.exp(-2), status.pressure(), 1e-12);
    }
    assertClose(-100 * (1 - Math.exp(-2)), hold(start, 210, 1, 10).rate(), 1e-12);
  }

  /**
   * The line source: dp = q mu / (angle k h) (ln tD + 0.80907) / 2. The constants are Darcy's and
   * the liquid volume of a cubed length, as manuals give them.
   */
  @ParameterizedTest
  @CsvSource({"METRIC, 0.008527, 1", "FIELD, 0.001127, 0.178108", "LAB, 3.6, 1"})
  void infiniteAquiferUnderAConstantRate(String units, double darcy, double volume) {
    Aquifers start =
        read(units, BOXES, WATER + "AQUCT; 1 1002.5 200 100 0.2 1e-4 500 30 90 /;/;" + FIRST_CELL);
    double timeConstant = 0.5 * 0.2 * 1e-4 * 500 * 500 * volume / (100 * darcy);
    assertClose(
        0.5 / (Math.PI / 2 * darcy * 100 * 30) * (Math.log(800) + 0.80907) / 2,
        drawdown(start, 800 * timeConstant),
        2e-3);
  }

  /** P = 0.5 + 0.25 tD is a tank of capacity 4 beta behind a resistance, and is continued. */
  @Test
  void boundedAquiferYieldsItsCapacity() {
    Aquifers start =
        read(
            "",
            BOXES,
            WATER.replace("SOLUTION", "AQUTAB; 1 1 2 9 /; 0 0.5 2 1 /;SOLUTION")
                + "AQUCT; 1 1002.5 200 100 1* 1e-4 100 30 2* 3 /;/;"
                + FIRST_CELL);
    double beta = 2 * Math.PI * 30;
    double timeConstant = 0.5 / (100 * DARCY);
    assertClose(
        10 * 4 * beta * (1 - Math.exp(-1.5)),
        hold(start, 190, 2000, 3 * timeConstant / 2000).total(),
        1e-3);
  }

  @ParameterizedTest
  @CsvSource({"AQUFETP; 1 1100 1* 1e6 1e-4 20 /", "AQUCT; 1 900 1* 100 0.2 1e-4 500 30 /"})
  void defaultedPressureIsAtRestUnderGravityAndCapillarity(String aquifer) {
    String flood =
        WATER
            .replace("SOLUTION", "PVCDO; 200 1 0 2 /;SWOF; 0.2 0 1 2 1 1 0 0 /;SOLUTION")
            .replace("1000 200 /", "1030 200 1030 5* 0 /");
    Aquifers start = read("OIL", BOXES, flood + aquifer + ";/;AQUANCON; 1 1 2 1 1 1 2 J+ /;/");
    double datum = Double.parseDouble(aquifer.split(" ", -1)[2]);
    assertEquals(200 + 0.0980665 * (datum - 1030), start.statuses().get(0).pressure(), 1e-6);
    assertArrayEquals(state.pressures(), step(start, 1).pressures(), 1e-6);
  }

  @Test
  void eachAquiferCountsItsOwnCells() {
    Aquifers start =
        read(
            "AQUFETP; 7 1002.5 200 1e15 1 20 /; 2 1002.5 210 1e15 1 5 /; 9 0 1 1 1 1 /;/;"
                + "AQUANCON; 7 1 1 1 1 1 1 I- /; 2 2 2 1 1 1 1 I+ /;/");
    assertArrayEquals(
        new double[] {5 * 30, 20 * 10, 0},
        step(start, 1).after(new double[] {190, 180, 0, 0}).statuses().stream()
            .mapToDouble(Aquifers.Status::rate)
            .toArray(),
        1e-9);
    assertMentions(String.join("\n", warnings), "aquifer 9 to no cell");
  }

  /** Describes each connection by its cell and its percentage of the conductance. */
  private String shares(String grid, String records) {
    Influx influx = step(read("", grid, WATER + TANK + "AQUANCON;" + records + ";/"), 1);
    double sum = Arrays.stream(influx.conductances()).sum();
    return IntStream.range(0, influx.cells().length)
        .mapToObj(j -> influx.cells()[j] + ":" + Math.round(100 * influx.conductances()[j] / sum))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      NOECHO            | 1 1 2 1 1 1 2 I- /                          | 0:25 2:75
      NOECHO            | 1 1 2 1 1 1 2 Z /                           | 2:25 3:75
      NOECHO            | 1 1 2 1 1 1 2 K- 7 /                        | 0:50 1:50
      NOECHO            | 1 1 2 1 1 1 2 I+ 2* YES /                   | 1:25 3:75
      NOECHO            | 1 1 1 1 1 1 2 I- /; 1 1 1 1 1 1 1 K- /      | 0:25 2:75
      NOECHO            | 1 1 1 1 1 1 2 I- /; 1 1 1 1 1 1 1 I- 50 2 / | 0:50 2:50
      ACTNUM; 1 0 1 1 / | 1 1 2 1 1 1 2 I+ /                          | 0:25 2:75
      """)
  void connections(String grid, String records, String expected) {
    assertEquals(expected, shares(BOXES + grid, records));
  }

  /** The first column has two cells of 10 from a depth of 1000. The second's depths are given. */
  private static String faulted(int top, int middle, int bottom) {
    String plane = " 2*%d 2*%d 2*%d 2*%d";
    return "COORD; 0 0 0 0 0 1 10 0 0 10 0 1 20 0 0 20 0 1 0 9 0 0 9 1 10 9 0 10 9 1 20 9 0 20 9 1 /;ZCORN;"
        + plane.formatted(1000, top, 1000, top)
        + plane.formatted(1010, middle, 1010, middle).repeat(2)
        + plane.formatted(1020, bottom, 1020, bottom)
        + " /;";
  }

  @Test
  void faceAtAFaultTakesWaterUnlessItIsWhollyCovered() {
    assertEquals("0:100", shares(faulted(1005, 1015, 1025), "1 1 1 1 1 1 2 I+ 2* YES /"));
    assertMentions(String.join("\n", warnings), "1 faces lie wholly against active cells");
    String gap = "ACTNUM; 1 0 1 1 /";
    assertEquals("0:100", shares(faulted(995, 1005, 1025) + gap, "1 1 1 1 1 1 2 I+ /"));
    assertEquals("", shares(faulted(990, 1000, 1025) + gap, "1 1 1 1 1 1 2 I+ /"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      AQUANCON; 2 1 1 1 1 1 1 I- /;/                                | defines aquifer 2
      AQUANCON; 1 1 3 1 1 1 1 I- /;/                                | outside the grid
      AQUANCON; 1 2 1 1 1 1 1 I- /;/                                | wrong order
      AQUANCON; 1 1 1 1 1 1 1 UP /;/                                | the face (item 8)
      AQUFETP; 2 0 1 1 1 1 /;/;AQUANCON; 2 1 1 1 1 1 1 K- /;/       | already connected to aquifer 1
      AQUFETP; 2 0 1 0 1 1 /;/                                      | the volume (item 4)
      AQUFETP; 2 0 1 1 1 1 2 /;/                                    | PVTW
      AQUCT; 1 0 1 1 1 1 1 1 /;/                                    | redefining aquifer 1
      AQUCT; 2 0 1 1 1 1 1 1 2* 2 /;/                               | no influence table 2
      AQUTAB; 1 2 2 1 /;AQUCT; 2 0 1 1 1 1 1 1 2* 2 /;/             | must rise
      SCHEDULE;TSTEP; 1 /;AQUFETP; 2 0 1 1 1 1 /;/                  | during the run
      """)
  void refusals(String lines, String cause) {
    assertMentions(
        assertThrows(InputException.class, () -> read(TANK + FIRST_CELL + lines)).toString(),
        cause);
  }
}
