package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertClose;
import static org.resfas.internal.Decks.assertMentions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Decks;
import org.resfas.internal.runner.cli.ResultFiles.Column;
import org.resfas.simulator.ReservoirModel;
import org.resfas.simulator.Simulation;

class SummaryVectorsTest {
  @TempDir Path folder;
  private String deck = "";
  private String warnings = "";

  @BeforeEach
  void readDeck() throws IOException {
    deck = Files.readString(Path.of("src/test/resources/VECTORS.DATA"));
  }

  private String asking(String section) {
    return deck.replaceFirst(
        "(?s)SUMMARY.*SCHEDULE", "SUMMARY\n" + section.replace(';', '\n') + "\nSCHEDULE");
  }

  private Map<String, Column> summary(String text, String maxStep) throws IOException {
    Invocation run =
        Invocation.of(
            "simulate",
            Decks.write(folder, "CASE.DATA", text),
            "--eclipse",
            folder,
            "--max-step",
            maxStep);
    assertEquals(0, run.status(), run.err());
    warnings =
        run.err()
            .lines()
            .filter(line -> line.contains("SUMMARY"))
            .collect(Collectors.joining("\n"));
    return new ResultFiles(folder.resolve("CASE")).summary();
  }

  /** The expected file is OPM Flow 2022.10's, in steps of a day. Each row has a key and a unit. */
  @Test
  void everyVectorOfFlowIsThereAndAgrees() throws IOException {
    Map<String, Column> found = summary(deck, "1");
    assertEquals("", warnings);
    for (String line : Files.readAllLines(Path.of("src/test/resources/VECTORS.csv"))) {
      String[] row = line.split(",", -1);
      double[] right = Arrays.stream(row).skip(2).mapToDouble(Double::parseDouble).toArray();
      assertTrue(found.containsKey(row[0]), row[0]);
      assertEquals(row[1], found.get(row[0]).unit(), row[0]);
      // The east has no injector, and takes only what crosses over in a stopped well.
      double size =
          row[0].equals("RWIT:2") ? 100 : Arrays.stream(right).map(Math::abs).max().orElseThrow();
      assertArrayEquals(right, found.get(row[0]).reports(), 1e-9 + 0.015 * size, row[0]);
    }
  }

  @Test
  void recordsStartAtTheStartAndRatesAddUpToTotals() throws IOException {
    Map<String, Column> found = summary(deck, "15");
    double[] times = found.get("TIME").records();
    assertEquals(0, times[0]);
    assertEquals(200, found.get("FPR").records()[0], 1);
    assertArrayEquals(new double[] {40, 80, 120, 160, 200}, found.get("TIME").reports());
    double oil = 0;
    for (int n = 1; n < times.length; n++) {
      oil += 0.8 * found.get("WOPR:P1").records()[n] * (times[n] - times[n - 1]);
      assertClose(oil, found.get("WOPT:P1").records()[n], 1e-4);
      assertClose(
          found.get("FOIP").records()[0],
          found.get("FOIP").records()[n] + found.get("FOPT").records()[n],
          1e-6);
    }
  }

  @Test
  void aWellInTwoRegionsIsSharedByItsPerforations() throws IOException {
    Map<String, Column> found =
        summary(asking("RWIT /").replaceFirst("FIPNUM\n.*", "FIPNUM\n 18*1 18*2 /"), "40");
    double upper = found.get("RWIT:1").reports()[1];
    double lower = found.get("RWIT:2").reports()[1];
    assertClose(150 * 80, upper + lower, 1e-5);
    assertEquals(200.0 / 50, upper / lower, 2);
  }

  @Test
  void rptonlyLeavesTheStartAndTheReportSteps() throws IOException {
    Map<String, Column> found = summary(asking("RPTONLY"), "15");
    assertArrayEquals(new double[] {0, 40, 80, 120, 160, 200}, found.get("TIME").records());
    assertClose(150 * 80 + 170 * 120, found.get("FWIT").records()[5], 1e-6);
  }

  @Test
  void aStepOfNoLengthKeepsItsNumber() throws IOException {
    Map<String, Column> found = summary(deck.replaceFirst("2\\*40", "0 40 0 40"), "40");
    assertArrayEquals(new double[] {0, 40, 40, 80, 120, 160, 200}, found.get("TIME").reports());
    assertEquals(0, found.get("GOPR:PLAT").reports()[6]);
    assertTrue(found.get("GOPR:PLAT").reports()[5] > 0);
  }

  /** Each row has a section, what it adds to the summary, and what its one warning names. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      fopr  Oil rate, sm3/day;WOPT Oil, sm3/day; P1;'LATE' / rest | FOPR WOPT:P1 WOPT:LATE |
      WOPT P1 /;GOPT 'S*' /;BPR 2*1 2 /;/;RPR 2 /                 | WOPT:P1 GOPT:SOUTH BPR:19 RPR:2 |
      RUNSUM;SUMTHIN; 5 /;EXCEL;/;FOE;FOE;SKIP;FWIP;ENDSKIP       | FOE         |
      INCLUDE; 'more.inc';FWIP                                    | FOIP FWIP   |
      COPR; P1 /; 'I1' 1 1 1 /;/;RWFT; 1 2 /;/;FUX;FOE            | FOE         | COPR, RWFT, FUX
      RPR__ABC;/;SOFR; P1 2 /;FOE                                 | FOE         | RPR__ABC, SOFR
      WOPT; NONE 'P1;/                                            | WOPT:P1     | WOPT:NONE
      BPR; 9 1 1 /; 1 1 /; 1 1 1;FOE                              | BPR:1 FOE   | outside the grid
      BPR; 6 3 2 /;/                                              |             | (6, 3, 2) is inactive
      RPR; -1 /;WOPT; P1                                          | WOPT:P1     | must be positive
      """)
  void sectionIsReadInAnyForm(String section, String added, String named) throws IOException {
    Decks.write(folder, "more.inc", "FOIP");
    List<String> keys = List.copyOf(summary(asking(section), "40").keySet());
    assertEquals(
        added == null ? "" : added,
        String.join(" ", keys.subList(keys.indexOf("YEARS") + 1, keys.size())));
    assertEquals(named == null ? 0 : 1, warnings.lines().count(), warnings);
    assertMentions(warnings, named == null ? "" : named);
  }

  @Test
  void allStandsForManyAndNothingIsSaidWithoutEclipseFiles() throws IOException {
    assertTrue(
        summary(asking("ALL"), "40")
            .keySet()
            .containsAll(List.of("FVPT", "GWCT:PLAT", "WGOR:LATE", "FOIP")));
    assertMentions(warnings, "WPI");
    assertFalse(Invocation.of("simulate", folder.resolve("CASE.DATA")).err().contains("WPI"));
  }

  @Test
  void vectorsAreFoundByTheirKeys() {
    Path file = Decks.write(folder, "CASE.DATA", deck.replaceFirst("2\\*40", "0 2*40"));
    Simulation simulation = new Simulation(ReservoirModel.read(file));
    assertEquals(simulation.pressures()[26], simulation.value("BPR:3,2,2"));
    assertEquals(0, simulation.value("WOPT:P1"));
    // The first report step has no length, so it is passed over.
    simulation.step();
    assertArrayEquals(new double[] {simulation.pressures()[26]}, simulation.summary("BPR:3,2,2"));
    assertMentions(
        assertThrows(IllegalArgumentException.class, () -> simulation.summary("BPR:4,1,2"))
            .getMessage(),
        "SUMMARY");
  }
}
