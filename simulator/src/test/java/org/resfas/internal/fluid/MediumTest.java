package org.resfas.internal.fluid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertMentions;
import static org.resfas.internal.fluid.SaturationTable.CAPILLARY;
import static org.resfas.internal.fluid.SaturationTable.OIL;
import static org.resfas.internal.fluid.SaturationTable.WATER;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.InputException;

class MediumTest {
  /** Cells at depths 5, 15 and 25. A later keyword replaces an earlier one. */
  private static final String COLUMN =
      "RUNSPEC;OIL;WATER;ENDSCALE;/;DIMENS; 1 1 3 /;GRID;EQUALS; DX 1 /; DY 1 /; DZ 10 /; PORO 0.2 /;/;TOPS; 0 /;"
          + "PROPS;DENSITY; 800 1000 /;/;PVTW; 100 1 0 1 /;/;PVDO; 50 1 2 200 1 2 /;/;"
          + "SWOF; 0.1 0 0.9 1 0.2 0 0.7 0.5 0.5 0.2 0.2 0.1 0.8 0.5 0 0 1 1 0 0 /; 0.3 0 1 2 0.7 0.4 0 0 /;";

  private static final String SECOND_REGION = ";REGIONS;PVTNUM; 3*2 /;SATNUM; 3*2 /";
  private static final String EQUIL = ";SOLUTION;EQUIL; 0 100 20 0 4* 0 /";

  /** How the capillary pressure of the equilibrium rises with height, in bar per metre. */
  private static final double BUOYANCY = 200 * 9.80665e-5;

  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();
  private final Diagnostics diagnostics = new Diagnostics(keyword -> false, warnings::add);

  private Deck read(String text) {
    return Deck.readAll(Decks.write(folder, "A.DATA", text.replace(';', '\n')), diagnostics);
  }

  private Medium of(String text) {
    Deck deck = read(text);
    return Medium.of(deck, Reservoir.of(deck, diagnostics), 0, diagnostics);
  }

  private Medium medium(String lines) {
    return of(COLUMN + lines);
  }

  private double[] saturations(String lines) {
    Deck deck = read(COLUMN + lines);
    Reservoir reservoir = Reservoir.of(deck, diagnostics);
    return InitialState.of(deck, reservoir, Medium.of(deck, reservoir, 0, diagnostics))
        .saturations();
  }

  private static double value(SaturationTable table, int column, double s) {
    return table.value(table.row(s), column, s);
  }

  @Test
  void recordOfDefaultsRepeatsTheOneBefore() {
    Material second =
        medium(
                "ROCK; 100 5e-4 /; 2* /;DENSITY; 700 1100 /; 3* /;PVTW; 100 1.25 0 1 /; 1* /"
                    + SECOND_REGION)
            .at(0);
    assertEquals(5e-4, second.rock().pores().derivative(100), 1e-12);
    assertEquals(700 * 9.80665e-5, second.oil().weight(), 1e-12);
    assertEquals(0.8, second.water().shrinkage(100), 1e-12);
  }

  @Test
  void defaultsInTablesAreInterpolatedOrTheNearestValue() {
    Medium medium =
        medium(
            "PVDO; 100 1.3 1* 150 1.25 2 200 2* 350 1.05 6 /;ROCKTAB; 100 0.9 1* 200 1* 0.8 300 1.1 1 /;"
                + "SWOF; 0.2 0 1 1* 0.5 2* 0.4 0.8 0.6 0 1* /");
    assertEquals(1 / 1.2 / 3, medium.at(0).oil().fluidity(200), 1e-12);
    assertEquals(1 / 1.3 / 2, medium.at(0).oil().fluidity(100), 1e-12);
    assertEquals(1, medium.at(0).rock().pores().multiplier(200), 1e-12);
    assertEquals(0.8, medium.at(0).rock().flow().multiplier(100), 1e-12);
    assertEquals(0.3, value(medium.table(0), WATER, 0.5), 1e-12);
    assertEquals(0.4, medium.table(0).capillary(0.8), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({"METRIC, 9.80665e-5", "FIELD, 4.335275e-4"})
  void gravityGivesDensities(String units, double gradient) {
    Material material =
        of(COLUMN
                .replace("DENSITY; 800 1000", "GRAVITY; 35 1.02")
                .replace("RUNSPEC", "RUNSPEC;" + units))
            .at(0);
    assertEquals(849.85, material.oil().weight() / gradient, 0.01);
    assertEquals(1020, material.water().weight() / gradient, 0.01);
  }

  @Test
  void threePhaseTablesGiveTheCurveOfOilInWater() {
    String tables = "SWFN; 0.2 0 0 1 1 0 /;SGFN; 0 0 0 0.8 1 0 /;SOF3; 0 0 0 0.4 0.3 0.1 0.8 1 1 /";
    Medium medium = of(COLUMN.replace("OIL", "OIL;GAS").replaceFirst("SWOF.*", tables) + EQUIL);
    assertEquals(0.3, value(medium.table(0), OIL, 0.6), 1e-12);
  }

  @Test
  void threePointScalingPassesThroughAllEndPoints() {
    Medium medium =
        medium(
            "SCALECRS; YES /;EQUALS; SWL 0.05 /; SWCR 0.3 /; SOWCR 0.4 /; SWU 0.9 /; KRW 0.8 /; KRWR 0.3 /; KRO 1 /; KRORW 0.6 /; PCW 3 /;/");
    SaturationTable table = medium.table(0);
    // Saturation, water and oil. The row at 0.5 lies halfway between the critical saturations.
    for (double[] point :
        new double[][] {
          {0, 0, 1},
          {0.05, 0, 1},
          {0.3, 0, 0.6},
          {0.45, 0.12, 0.2 * 6 / 7},
          {0.6, 0.3, 0},
          {0.9, 0.8, 0},
          {1, 0.8, 0}
        }) {
      assertEquals(point[1], value(table, WATER, point[0]), 1e-12);
      assertEquals(point[2], value(table, OIL, point[0]), 1e-12);
    }
    assertEquals(3, table.capillary(0.05), 1e-12);
    assertEquals(1.5, table.capillary(0.05 + 0.85 / 9), 1e-12);
    assertSame(table, medium.table(2));
  }

  /** A table is continuous, and its slopes right, if they add up to its values. */
  @ParameterizedTest
  @ValueSource(strings = {"YES", "NO"})
  void anyEndPointsGiveContinuousCurvesOnWhichAPhaseFlows(String threePoint) {
    Random random = new Random(1);
    for (int sample = 0; sample < 30; sample++) {
      StringBuilder lines = new StringBuilder("SCALECRS; " + threePoint + " /;EQUALS");
      for (String array :
          List.of("SWL", "SWCR", "SOWCR", "SWU", "KRW", "KRWR", "KRO", "KRORW", "PCW")) {
        double least = array.equals("SWU") ? 0.6 : array.startsWith("S") ? 0 : 0.3;
        if (random.nextInt(4) > 0) {
          lines.append("; " + array + " " + (least + 0.4 * random.nextDouble()) + " /");
        }
      }
      SaturationTable table = medium(lines + ";/;REGIONS;SATNUM; 1 2 1 /").table(sample % 2);
      int steps = 20_000;
      for (int column : new int[] {WATER, OIL, CAPILLARY}) {
        double sum = value(table, column, 0);
        double worst = 0;
        for (int step = 1; step <= steps; step++) {
          double middle = (step - 0.5) / steps;
          double s = (double) step / steps;
          sum += table.slope(table.row(middle), column, middle) / steps;
          worst = Math.max(worst, Math.abs(sum - value(table, column, s)));
          assertTrue(value(table, WATER, s) >= 0 && value(table, OIL, s) >= 0);
          assertTrue(value(table, WATER, s) + value(table, OIL, s) > 0);
        }
        assertEquals(0, worst, 0.01, lines + " in column " + column);
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SWL; 0.15 2* /                                           | 0.15 | 0.3  | 0.1
      MULTIPLY; SWL 0.5 /;/                                    | 0.05 | 0.15 | 0.05
      COPY; SWCR SWL /;/;ADD; SWCR 0.1 /;/                     | 0.2  | 0.3  | 0.2
      SWATINIT; 0.25 0.5 1 /;COPY; SWATINIT SWL /;/;MAXVALUE; SWL 0.4 /;/ | 0.25 | 0.4 | 0.4
      OPERATE; SWL 6* MULTA DEPTH 0.01 0.1 /;/                 | 0.15 | 0.25 | 0.35
      OPERNUM; 1 2 2 /;EQUALREG; SWL 0.17 2 O /;/              | 0.1  | 0.17 | 0.17
      """)
  void editsStartFromTheTablesOfALaterSatnum(
      String lines, double top, double middle, double bottom) {
    Medium medium = medium(lines + ";REGIONS;SATNUM; 1 2 1 /");
    assertArrayEquals(
        new double[] {top, middle, bottom},
        new double[] {medium.table(0).lowest(), medium.table(1).lowest(), medium.table(2).lowest()},
        1e-12);
  }

  @Test
  void initialWaterMayBeCopiedFromTheEndPoints() {
    assertArrayEquals(
        new double[] {0.15, 0.1, 0.1},
        saturations("SWL; 0.15 2* /;SOLUTION;PRESSURE; 3*100 /;COPY; SWL SWAT /;/"));
  }

  @Test
  void swatinitIsAtRestAboveTheContactAndNoLessThanConnate() {
    String lines = "SWATINIT; 0.02 0.5 0.3 /" + EQUIL;
    assertArrayEquals(new double[] {0.1, 0.5, 1}, saturations(lines));
    assertEquals(15 * BUOYANCY, medium(lines).table(0).capillary(0.1), 1e-9);
    assertEquals(5 * BUOYANCY, medium(lines).table(1).capillary(0.5), 1e-9);
  }

  @Test
  void ppcwmaxLimitsTheScalingAtTheCostOfSwatinit() {
    String lines = "SWATINIT; 3*0.5 /;PPCWMAX; 2 /;/" + EQUIL;
    double[] found = saturations(lines);
    SaturationTable top = medium(lines).table(0);
    assertEquals(2, top.capillary(0.1), 1e-12);
    assertEquals(15 * BUOYANCY, top.capillary(found[0]), 1e-9);
    assertEquals(0.5, found[1]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SWATINIT; 0.9 0.5 1 /;SOLUTION;EQUIL; 0 100 20 /        | 1 cells above the free water level
      SWATINIT; 3*0.5 /;PCW; 0 0 1 /;SOLUTION;EQUIL; 0 100 20 / | 2 cells have no capillary pressure
      SWCR; 3*0.5 /;KRORW; 0.2 0.7 0.2 /                      | 2 cells have a KRWR or KRORW
      SWATINIT; 3*0.3 /;SWOF; 0.2 0 1 1 1 1 0 -1 /;SOLUTION;EQUIL; 0 100 20 / | 1 cells below the free water level
      SWATINIT; 3*0.5 /                                       | without EQUIL
      SOLUTION;EQUIL; 0 100 20 5* 3 /                         | positive item 9
      """)
  void warnsOfWhatIsNotHonouredInFull(String lines, String warning) {
    medium(lines);
    assertMentions(String.join("\n", warnings), warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SWL; 0.1 -999 0.1 /                          | (1, 1, 2), SWL, SWCR, SWU and SOWCR must lie between
      SWU; 3*85 /                                  | between 0 and 1
      SWU; 3*0.15 /                                | must be below SWU
      SWCR; 3*0.5 /;SOWCR; 3*0.5 /                 | must be below 1 - SOWCR
      KRW; 1 1 0 /                                 | (1, 1, 3), KRW, KRWR, KRO and KRORW must be positive
      PCW; 3*-1 /                                  | other sign
      SCALECRS; MAYBE /                            | must be one of
      SWATINIT; 3*30 /;SOLUTION;EQUIL; 0 100 20 /  | outside 0 to 1
      SWATINIT; 0.3 2* /;SOLUTION;EQUIL; 0 100 20 / | (1, 1, 2) has no SWATINIT
      COPY; SWATINIT SWL /;/                       | (1, 1, 1) has no SWL
      OPERATER; SWL 1 MULTX SWL 2 1* SATNUM /;/    | SATNUM has not been given yet
      GRAVITY; 35 /                                | DENSITY or GRAVITY, but the deck has both
      PVDO; 100 1.2 1* 200 1.1 1* /                | column 3 is defaulted in every row
      REGIONS;SATNUM; 1 -1 1 /                     | (1, 1, 2) is in region -1
      """)
  void namesTheMistake(String lines, String cause) {
    assertMentions(assertThrows(InputException.class, () -> medium(lines)).getMessage(), cause);
  }
}
