package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.BOXES;
import static org.resfas.internal.Decks.assertClose;
import static org.resfas.internal.Decks.assertMentions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;

/** What a user is told about a deck, and the rules of wells and realizations. */
class DeckRulesTest {
  /** Three cells at depths 1005, 1015 and 1025, in a column, and a well without perforations. */
  private static final String COLUMN =
      "DIMENS; 1 1 3 /;EQUALS; DX 100 /; DY 100 /; DZ 10 /; PERMX 100 /; PERMY 100 /; PERMZ 100 /; PORO 0.2 /;/;TOPS; 1000 /;"
          + "PROPS;PVTW; 200 1 1e-4 1 /;DENSITY; 1* 1000 /;ROCK; 200 0 /;SOLUTION;EQUIL; 1005 200 /;SCHEDULE;WELSPECS; W G 1 1 /;/;";

  private static final String DRILL = "COMPDAT; W 2* 3 3 /; W 2* 1 1 /;/;";
  private static final String PRODUCE = "WCONPROD; W OPEN WRAT 1* 10 /;/;";

  @TempDir Path folder;

  private Path file(String name, String lines) {
    return Decks.write(folder, name, lines.replace(';', '\n'));
  }

  private double last(String column, String lines) throws IOException {
    Path summary = folder.resolve("s.csv");
    Invocation.json("simulate", file("A.DATA", lines + ";TSTEP; 0.01 /"), "--summary", summary);
    double[] values = Invocation.columns(summary).get(column);
    return values[values.length - 1];
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      WELTARG; W LRAT 25 /;/                                    | 10
      WELTARG; W LRAT 5 /; W WRAT 25 /;/                        | 5
      WELTARG; W ORAT 1 /; W WRAT 25 /;/                        | 25
      WELOPEN; W SHUT -1 -1 -1 -1 -1 /; W OPEN 0 /;/            | 0
      WELOPEN; W SHUT 0 0 0 /;/;TSTEP; 1 /;WELOPEN; W OPEN 0 /;/ | 0
      WELOPEN; W SHUT 0 0 0 /; W OPEN 3* 1 1 /;/                | 10
      COMPLUMP; W 4* 7 /;/;WELOPEN; W SHUT 3* 7 7 /;/           | 0
      WELOPEN; W AUTO /;/                                       | 10
      WCONPROD; W OPEN LRAT 3* 20 1* 1* 0 0 0 8* /;/            | 20
      """)
  void limitsAndStatus(String lines, double rate) throws IOException {
    assertEquals(rate, last("WWPR:W", COLUMN + DRILL + PRODUCE + lines), 1e-4);
  }

  @Test
  void wellThatIsOpenedBeforeItIsPerforatedStaysShut() throws IOException {
    assertEquals(0, last("WWPR:W", COLUMN + PRODUCE + DRILL));
    assertEquals(10, last("WWPR:W", COLUMN + PRODUCE + DRILL + "WELOPEN; W OPEN /;/"), 1e-4);
  }

  /** A stopped well at rest reads the pressure at its reference depth. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      NOECHO                                                    | 1005
      COMPORD; W INPUT /;/                                      | 1025
      COMPORD; * INPUT /; W DEPTH /;/                           | 1005
      WELSPECS; W G 2* 1100 /; * H /;/                          | 1100
      WELSPECS; W G 2* 1100 /;/;TSTEP; 1 /;WELSPECS; W G 2* -1 /;/ | 1005
      """)
  void referenceDepth(String lines, double depth) throws IOException {
    String deck = COLUMN + DRILL + "WCONPROD; W STOP WRAT 1* 10 /;/;" + lines;
    assertEquals(200 + (depth - 1005) * 0.0980665, last("WBHP:W", deck), 0.01);
  }

  @Test
  void editedDepthMovesTheCell() throws IOException {
    String deck =
        COLUMN.replace("PROPS", "EDIT;ADD; DEPTH 100 /;/;PROPS")
            + DRILL
            + "WCONPROD; W STOP WRAT 1* 10 /;/";
    assertEquals(209.81, last("WBHP:W", deck), 0.01);
  }

  @Test
  void compactionTablesGoByPvtnumUnlessThereIsRocknum() throws IOException {
    String stiff = " 100 0.99 1 300 1.01 1 /;";
    String soft = " 100 0.5 1 300 1.5 1 /;";
    String deck =
        COLUMN.replace(
                "1 /;DENSITY; 1* 1000 /;ROCK; 200 0 /;",
                "1 /;/;DENSITY; 1* 1000 /;/;ROCKTAB;%sREGIONS;%s;")
            + DRILL
            + PRODUCE
            + "TSTEP; 9 /";
    double onSoft = last("WBHP:W", deck.replace("%sR", soft + "R").replace("%s", "PVTNUM; 3*1 /"));
    assertEquals(
        onSoft,
        last("WBHP:W", deck.replace("%sR", stiff + soft + "R").replace("%s", "PVTNUM; 3*2 /")));
    assertEquals(
        onSoft,
        last(
            "WBHP:W",
            deck.replace("%sR", soft + stiff + "R").replace("%s", "PVTNUM; 3*2 /;ROCKNUM; 3*1 /")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      TOPS; 1000 1020 1000 1020 /                               | 4 connections join cells that differ
      TOPS; 4*1000 4*1007 /                                     | 4 cells have a TOPS
      FAULTS; MAINFAULT_N 1 1 1 1 1 2 X /; MAINFAULT_S 1 1 2 2 1 1 X /;/ | 3 cell faces
      EDIT;MULTX; 2*3 6*1 /;EQUALS; TRANX 1 /;/                 | 2 transmissibilities
      EDIT;EDITNNC; 1 1 1 2 2 2 0.5 /; 1 1 1 2 1 1 0.5 /;/      | 2 records name no
      PORO; 1e-10 7*0.2 /                                       | 1 cells have a pore volume below
      """)
  void warnsOnceWithACount(String lines, String warning) {
    Invocation run = Invocation.of("grid", file("A.DATA", BOXES + lines));
    assertEquals(0, run.status());
    assertEquals(1, run.err().lines().count(), run.err());
    assertMentions(run.err(), "warning: ", warning);
    assertEquals("", Invocation.of("grid", file("A.DATA", BOXES)).err());
  }

  @Test
  void refusalListsAllAndEachCanBeLetThrough() {
    Path deck = file("A.DATA", BOXES + "DUALPORO;AQUNUM; 1 /;/;AQUNUM; 2 /;/;NOVELTY; 1 /");
    Invocation.of("grid", deck)
        .assertRefused("22: DUALPORO", "23: AQUNUM", "29: NOVELTY", "=DUALPORO,AQUNUM,NOVELTY");
    Invocation some = Invocation.of("grid", deck, "--ignore-unsupported=aqunum,NOVELTY");
    assertTrue(some.err().strip().endsWith("--ignore-unsupported=DUALPORO"), some.err());
    assertEquals(2, some.status());
    Invocation.json(
        "grid", "--ignore-unsupported", "DUALPORO,AQUNUM", deck, "--ignore-unsupported=NOVELTY");
    Invocation.json("grid", "--ignore-unsupported", deck);
    Invocation.json("grid", deck, "--ignore-unsupported");
    assertEquals(2, Invocation.of("grid", deck, "--ignore-unsupported=false").status());
  }

  @Test
  void simulateListsTheKeywordsAndItemsThatItLacks() {
    String deck =
        COLUMN.replace("SCHEDULE", "AQUFLUX; 1 /;/;SCHEDULE")
            + DRILL
            + "WCONPROD; W OPEN THP /;/;PSTEADY; 1 /;TSTEP; 1 /";
    Invocation.of("simulate", file("A.DATA", deck))
        .assertRefused("AQUFLUX", "control by THP", "PSTEADY");
  }

  /** Two cells in a row, between pressures 1 and 0. The realization has 400 in both. */
  private Invocation ensemble(String lines, String realization) {
    return Invocation.of(
        "ensemble",
        file(
            "A.DATA",
            "DIMENS; 2 1 1 /;EQUALS; DX 1 /; DY 1 /; DZ 1 /; TOPS 0 /; PORO 0.2 /;/;" + lines),
        file("1.INC", "PERMX; 2*400 /;" + realization),
        "--alpha=0",
        "--source=0",
        "--boundary=xmin=1",
        "--boundary=xmax=0",
        "--json");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      EQUALS; PERMX 100 /;/;MULTIPLY; PERMX 0.01 /;/                             | 2
      EQUALS; PERMX 1 1 1 /; PERMX 2 2 2 /;/;MULTIPLY; PERMX 0.01 /;/            | 2
      BOX; 1 1 /;PERMX; 1 /;BOX; 2 2 /;PERMX; 2 /;ENDBOX;ADD; PERMX 100 /;/      | 250
      EQUALS; PERMX 1 /;/;PERMX; 2*3 /                                           | 200
      PERMX; 2*3 /;EQUALS; PERMX 100 2 2 /;/                                     | 80
      OPERATE; PERMX 6* MULTX PORO 5 /;/;MAXVALUE; PERMX 100 /;/                 | 50
      """)
  void realizationReplacesTheArrayAndLaterEditsApply(String lines, double outflow) {
    assertClose(
        outflow, ensemble(lines, "").parsed().at("/realizations/0/outflow").asDouble(), 1e-6);
  }

  @Test
  void ambiguousRealizationIsRefused() {
    assertMentions(ensemble("PERMX; 2*3 /;BOX; 1 1 /;PERMX; 1 /", "").err(), "PERMX", "ambiguous");
    assertMentions(
        ensemble("PERMX; 2*3 /;EQUALS; PERMX 1 1 1 /; PERMX 2 2 2 /;/", "").err(),
        "EQUALS",
        "ambiguous");
    String copied = "PERMX; 2*3 /;COPY; PERMX PERMZ /;/;MULTIPLY; PERMZ 0.1 /;/";
    assertMentions(ensemble(copied, "PERMZ; 2*7 /").err(), "MULTIPLY", "PERMZ", "ambiguous");
    assertEquals(0, ensemble(copied, "PERMZ; 2*40.1 /").status());
    assertMentions(ensemble(copied, "FILEUNIT; FIELD /").err(), "FILEUNIT");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "depthz/VFP_CASE",
        "five-spot/ECL_5SPOT",
        "glift/GLIFT1",
        "model6/MODEL6",
        "sector/TEST",
        "drogon/model/DROGON-0"
      })
  void publicDecksAreSolvedUnchanged(String name) {
    JsonNode run =
        Invocation.json(
            "solve",
            Decks.shared("data/decks/" + name + ".DATA"),
            "--source=0",
            "--boundary=xmin=1",
            "--boundary=xmax=0");
    assertTrue(run.get("iterations").asInt() <= 25);
    assertFalse(run.get("events").toString().contains("FALLBACK"));
  }
}
