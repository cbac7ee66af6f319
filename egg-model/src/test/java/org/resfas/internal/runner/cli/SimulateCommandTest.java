package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertClose;
import static org.resfas.internal.Decks.assertMentions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;
import org.resfas.simulator.ReservoirModel;
import org.resfas.simulator.Simulation;

class SimulateCommandTest {
  /** One cell of 1e5 m3 of pores, with water of compressibility 1e-4. A schedule follows. */
  static final String TANK =
      """
      DIMENS
       1 1 1 /
      EQUALS
       DX 100 /
       DY 100 /
       DZ 50 /
       TOPS 1000 /
       PERMX 10 /
       PORO 0.2 /
       PRESSURE 200 /
      /
      PVTW
       200 1 1e-4 2 1e-4 /
      DENSITY
       1* 1000 /
      ROCK
       200 0 /
      SCHEDULE
      WELSPECS
       W G 1 1 /
      /
      COMPDAT
       W 2* 1 1 3* 0.2 /
      /
      """;

  static final String PRODUCE = "WCONPROD\n W OPEN WRAT 1* 100 /\n/\nTSTEP\n 2 /\n";
  private static final double WELL_INDEX =
      2 * Math.PI * Decks.DARCY * 10 * 50 / Math.log(0.14 * Math.hypot(100, 100) / 0.1);

  /** The pressure once 200 m3 are gone, from 1 + x + x^2/2 = 0.998. */
  private static final double DRAINED = 200 + (Math.sqrt(1 - 2 * 0.002) - 1) / 1e-4;

  @TempDir Path folder;

  private Map<String, double[]> summary(Path deck, Object... flags) throws IOException {
    Path file = folder.resolve("summary.csv");
    JsonNode json =
        Invocation.json(
            Stream.concat(Stream.of("simulate", deck, "--summary", file), Arrays.stream(flags))
                .toArray());
    assertEquals(0, json.get("massBalanceError").asDouble(), 1e-5);
    return Invocation.columns(file);
  }

  private Path deck(String text) {
    return Decks.write(folder, "CASE.DATA", text);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.02})
  void tankFollowsMaterialBalanceAndPeaceman(double alpha) throws IOException {
    double drawdown = 100 * 2 / WELL_INDEX / Math.exp(alpha * (DRAINED - 200));
    assertClose(
        DRAINED - drawdown, summary(deck(TANK + PRODUCE), "--alpha", alpha).get("WBHP:W")[0], 1e-6);
  }

  @Test
  void wellAboveItsPerforationSeesLessByTheWaterColumn() throws IOException {
    double atCell = summary(deck(TANK + PRODUCE), "--max-step", 0.02).get("WBHP:W")[0];
    double above =
        summary(deck(TANK.replace("G 1 1", "G 1 1 925") + PRODUCE), "--max-step", 0.02)
            .get("WBHP:W")[0];
    double shrinkage = 1 + 1e-4 * ((atCell + above) / 2 - 200);
    assertClose(9.80665 * shrinkage, atCell - above, 1e-3);
  }

  @Test
  void stoppedWellReadsTheReservoirAndShutOneNothing() throws IOException {
    Map<String, double[]> columns =
        summary(
            deck(
                TANK
                    + PRODUCE
                    + "WELOPEN\n W STOP /\n/\nTSTEP\n 1 /\nWELOPEN\n '*' SHUT /\n/\nTSTEP\n 1 /"));
    assertArrayEquals(new double[] {100, 0, 0}, columns.get("WWPR:W"), 1e-5);
    assertClose(DRAINED, columns.get("WBHP:W")[1], 1e-6);
    assertEquals(0, columns.get("WBHP:W")[2]);
  }

  @Test
  void equilibriumStaysAtRest() {
    String deck = Decks.example("FIVE_SPOT.DATA").replaceFirst("(?s)WELSPECS.*", "TSTEP\n 100 /");
    Simulation simulation = new Simulation(ReservoirModel.read(deck(deck)));
    double[] initial = simulation.pressures();
    assertClose(15 * 1000 * 9.80665e-5, initial[674] - 200, 1e-4);
    simulation.run();
    assertArrayEquals(initial, simulation.pressures(), 1e-6);
  }

  /** The expected files are OPM Flow 2022.10's, with one step per report step. */
  @ParameterizedTest
  @ValueSource(strings = {"FIVE_SPOT", "FAULTED"})
  void examplesAgreeWithOpmFlow(String name) throws IOException {
    assertAgrees(
        Path.of("src/test/resources", name + ".csv"),
        summary(Path.of("examples", name + ".DATA"), "--fixed-steps"));
  }

  @ParameterizedTest
  @CsvSource({"EGG27_WELLS.DATA, egg27-wells.csv", "EGG27_STRESS.DATA, egg27-stress.csv"})
  void eggAgreesWithOpmFlow(String deck, String reference) throws IOException {
    assertAgrees(
        Decks.shared("reference/" + reference),
        summary(Decks.shared("data/egg/" + deck), "--fixed-steps"));
  }

  private static void assertAgrees(Path reference, Map<String, double[]> found) throws IOException {
    Map<String, double[]> expected = Invocation.columns(reference);
    assertEquals(List.copyOf(expected.keySet()), List.copyOf(found.keySet()));
    expected.forEach(
        (name, values) -> {
          assertEquals(values.length, found.get(name).length);
          for (int step = 0; step < values.length; step++) {
            assertEquals(
                values[step],
                found.get(name)[step],
                1e-3 * values[step] + 1e-6,
                name + " at step " + step);
          }
        });
  }

  @Test
  void failedStepsAreCutAndARunThatFinishesNoStepWritesNoResults() throws IOException {
    Path deck = deck(TANK + PRODUCE);
    Path summary = Files.writeString(folder.resolve("summary.csv"), "good");
    Invocation run =
        Invocation.of(
            "simulate",
            deck,
            "--max-iterations",
            0,
            "--summary",
            summary,
            "--vtk",
            folder.resolve("run.pvd"),
            "--json");
    assertEquals(1, run.status(), run.err());
    assertEquals(10, run.parsed().get("cuts").asInt());
    assertEquals("good", Files.readString(summary));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(Set.of(deck, summary), files.collect(Collectors.toSet()));
    }
  }

  @Test
  void namesStayTextInEveryOutput() throws IOException {
    Path deck = deck((TANK + PRODUCE).replace(" W ", " '=<b>,\"x' "));
    Invocation.json(
        "simulate",
        deck,
        "--summary",
        folder.resolve("s.csv"),
        "--report",
        folder.resolve("r.html"),
        "--vtk",
        folder.resolve("a&b.pvd"));
    assertMentions(Files.readString(folder.resolve("s.csv")), "TIME,\"WWPR:=<b>,\"\"x\",");
    assertMentions(Files.readString(folder.resolve("r.html")), "=&lt;b&gt;,&quot;x");
    assertFalse(Files.readString(folder.resolve("r.html")).contains("<b>"));
    assertMentions(
        Files.readString(folder.resolve("a&b.pvd")), "timestep=\"2.0\" file=\"a&amp;b_0001.vtu\"");
    assertTrue(Files.exists(folder.resolve("a&b_0001.vtu")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      METRIC       | GAS                        | CASE.DATA:7: GAS   | grid, solve and compare
      PORO         | ACTNUM; 0 0 673*1 /;MULTX  | CASE.DATA         | PORO is missing
      P4 OPEN /    | P9 OPEN /                  | WELOPEN           | no well named 'P9'
      1 MAY 2025   | 1 FEB 2025                 | DATES             | time must move forward
      1 MAY 2025   | 31 APR 2025                | DATES             | no date
      P1 OPEN BHP  | P1 OPEN THP                | WCONPROD          | control by THP is not supported
      WRAT 1* 60   | WRAT 60 1*                 | WCONPROD          | gives no such rate
      WELTARG      | WELDRAW                    | WELDRAW           | not supported
      WELTARG      | WNOVEL                     | WNOVEL            | unknown
      3*1 4*7      | 0,5 0,5                    | TSTEP             | decimal comma
      0.2 1* 2 /   | 0.2 1* -9 /                | COMPDAT           | not positive
      """)
  void refusesWhatItCannotSimulate(String from, String to, String place, String cause) {
    Invocation.of(
            "simulate", deck(Decks.example("FIVE_SPOT.DATA").replace(from, to.replace(';', '\n'))))
        .assertRefused(place, cause);
  }

  @Test
  void perforationInAnInactiveCellIsLeftOut() {
    String text =
        Decks.example("FIVE_SPOT.DATA")
            .replace("PROPS", "EQUALS\n ACTNUM 0 8 8 8 8 3 3 /\n/\nPROPS");
    Invocation run = Invocation.of("simulate", deck(text));
    assertEquals(0, run.status());
    assertMentions(run.err(), "1 perforations are in inactive cells", "(8, 8, 3)");
  }

  @Test
  void alphaAndRocktabExcludeEachOther() {
    Invocation.of("simulate", "examples/FAULTED.DATA", "--alpha", 1)
        .assertRefused("ROCKTAB", "--alpha");
  }
}
