package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resfas.internal.Decks;

class EnsembleCommandTest {
  private static final String FIRST = "PERMX\n 1 2 3 4 50 60 70 80 /\n";
  private static final String SECOND = "PERMX\n 4*30 4*7 /\nPERMZ\n 8*2 /\n";
  private static final String ANISOTROPY =
      "COPY\n PERMX PERMY /\n PERMX PERMZ /\n/\nMULTIPLY\n PERMZ 0.1 /\n/\n";

  @TempDir Path folder;

  private Path file(String name, String text) {
    return Decks.write(folder, name, text);
  }

  /** Returns the pressures that solve gives for some keywords at the deck's end. */
  private double[] solved(String keywords) throws IOException {
    Path out = folder.resolve("p.csv");
    Invocation.json("solve", file("ONE.DATA", Decks.BOXES + keywords), "--pressure", out);
    return Invocation.columns(out).get("pressure");
  }

  @Test
  void goodFilesGiveWhatSolveGivesWhateverLiesBetween() throws IOException {
    Path spread = folder.resolve("spread.csv");
    Path rows = folder.resolve("rows.csv");
    Invocation run =
        Invocation.of(
            "ensemble",
            file("A.DATA", Decks.BOXES + ANISOTROPY),
            file("1.INC", FIRST),
            file("short.INC", "PERMX\n 1 2 3 /\n"),
            folder.resolve("missing.INC"),
            file("poro.INC", "PORO\n 8*0.1 /\n"),
            file("2.INC", SECOND),
            "--json",
            "--pressure=" + spread,
            "--summary=" + rows,
            "--report=" + folder.resolve("r.html"));
    assertEquals(2, run.status());
    Decks.assertMentions(run.err(), "short.INC", "missing.INC", "PERMX is missing");
    assertEquals(2, run.parsed().get("converged").asInt());
    assertEquals("BAD_INPUT", run.parsed().at("/realizations/1/status").asText());
    assertEquals(6, Files.readAllLines(rows).size());

    double[] first = solved(FIRST + ANISOTROPY);
    double[] second = solved(SECOND + ANISOTROPY);
    Map<String, double[]> columns = Invocation.columns(spread);
    for (int cell = 0; cell < 8; cell++) {
      assertEquals((first[cell] + second[cell]) / 2, columns.get("mean")[cell], 1e-7);
      assertEquals(
          Math.abs(first[cell] - second[cell]) / Math.sqrt(2),
          columns.get("standard_deviation")[cell],
          1e-7);
    }
  }

  @Test
  void aWarningThatAllRealizationsRaiseIsGivenOnce() {
    Invocation run =
        Invocation.of(
            "ensemble",
            file("A.DATA", Decks.BOXES + "PERMZ\n 8*1 /\n" + ANISOTROPY),
            file("1.INC", SECOND),
            file("2.INC", SECOND));
    assertEquals(0, run.status(), run.err());
    assertEquals(1, run.err().lines().filter(line -> line.contains("realization's PERMZ")).count());
  }

  @Test
  void eggRealizationsGiveWhatTheirOwnDecksGive() throws IOException {
    Path deck = Decks.shared("data/egg/EGG27.DATA").toAbsolutePath();
    Path other = deck.resolveSibling("realizations/PERM21.INC");
    JsonNode rows =
        Invocation.json("ensemble", deck, other, other.resolveSibling("PERM27.INC"))
            .get("realizations");
    String swapped =
        Files.readString(deck)
            .replace("realizations/PERM27.INC", other.toString())
            .replace("ACTIVE.INC", deck.resolveSibling("ACTIVE.INC").toString());
    assertEquals(
        Invocation.json("solve", file("EGG21.DATA", swapped)).get("maxPressure").asDouble(),
        rows.get(0).get("maxPressure").asDouble(),
        1e-7);
    // From PETSc, on an independent discretisation.
    assertEquals(0.444034350, rows.get(1).get("maxPressure").asDouble(), 1e-7);
  }

  @Test
  void whatAFileLacksKeepsItsRatioAndTheDecksEditsApply() throws IOException {
    String doubling = "MULTIPLY\n PERMX 2 /\n/\n";
    Path out = folder.resolve("mean.csv");
    Path deck = file("A.DATA", Decks.BOXES + doubling);
    Invocation.json(
        "ensemble", deck, file("2.INC", SECOND), file("3.INC", SECOND), "--pressure", out);
    assertArrayEquals(
        solved(SECOND + "COPY\n PERMX PERMY /\n/\n" + doubling),
        Invocation.columns(out).get("mean"),
        1e-7);
  }

  @Test
  void noRealizationIsOverwritten() {
    Path perm = file("1.INC", FIRST);
    Invocation.of("ensemble", file("A.DATA", Decks.BOXES), perm, "--summary", perm)
        .assertRefused("also uses it");
  }
}
