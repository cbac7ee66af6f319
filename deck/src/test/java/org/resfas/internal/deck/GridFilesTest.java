package org.resfas.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.resfas.internal.Decks.BOXES;
import static org.resfas.internal.Decks.STRICT;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;
import org.resfas.internal.eclipse.ArrayWriter;
import org.resfas.internal.eclipse.GridFiles;
import org.resfas.internal.grid.Reservoir;

class GridFilesTest {
  private static final String AXES =
      "MAPUNITS; FEET /;MAPAXES; 460000 5931000 460000 5930000 461000.5 5930000 /;";

  @TempDir Path folder;

  /** Writes the arrays of EGRID and INIT into one file, and reads each back as a line. */
  private Map<String, String> written(String text, String name) throws IOException {
    Deck deck = Deck.readAll(Decks.write(folder, "A.DATA", text.replace(';', '\n')), STRICT);
    GridFiles files = new GridFiles(Reservoir.of(deck, STRICT));
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      files.writeGrid(new ArrayWriter(out));
      files.writeRock(new ArrayWriter(out));
    }
    Map<String, String> arrays = new HashMap<>();
    try (ArrayFile file = ArrayFile.open(Sources.DISK, folder.resolve(name), false)) {
      while (file.next()) {
        arrays.put(file.location().keyword(), String.join(" ", file.items().texts()).strip());
      }
    }
    return arrays;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {BOXES + AXES, "GDFILE; GRID.EGRID /;PORO; 8*0.25 /", BOXES + "IMPORT; AXES.BIN /"})
  void gridKeepsItsPlaceOnTheMap(String text) throws IOException {
    written(BOXES + AXES, "GRID.EGRID");
    try (OutputStream out = Files.newOutputStream(folder.resolve("AXES.BIN"))) {
      new ArrayWriter(out).words("MAPUNITS", List.of("FEET"));
      new ArrayWriter(out)
          .reals("MAPAXES", new double[] {460e3, 5931e3, 460e3, 5930e3, 461_000.5, 5930e3});
    }
    Map<String, String> arrays = written(text, "OUT");
    assertEquals("FEET", arrays.get("MAPUNITS"));
    assertEquals("460000 5931000 460000 5930000 461000.5 5930000", arrays.get("MAPAXES"));
    assertEquals("METRES", arrays.get("GRIDUNIT"));
  }

  @Test
  void axesAreNeitherInventedNorAppliedTwice() throws IOException {
    assertFalse(written(BOXES, "OUT").containsKey("MAPAXES"));
    assertEquals(
        "METRES MAP", written(BOXES + AXES + "GRIDUNIT; METRES MAP /", "OUT").get("GRIDUNIT"));
  }

  @Test
  void regionsAreThoseOfTheActiveCells() throws IOException {
    Map<String, String> arrays =
        written(
            BOXES
                + "ACTNUM; 5*0 3*1 /;FLUXNUM; 8*-1 /;REGIONS;SATNUM; 5*9 1 2 3 /;FIPNUM; 7*4 -1 /;EQLNUM; 8*2 /",
            "OUT");
    assertEquals("1 2 3", arrays.get("SATNUM"));
    assertEquals("4 4 -1", arrays.get("FIPNUM"));
    assertEquals("1 1 1", arrays.get("PVTNUM"));
    assertEquals("2 2 2", arrays.get("EQLNUM"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"MULTPV; 8*4 /", "MULTNUM; 8*1 /;MULTREGP; 1 4 /;/", "EDIT;MULTIPLY; PORV 4 /;/"})
  void multipliersChangeThePoreVolumeAndNotThePorosity(String lines) throws IOException {
    Map<String, String> arrays = written(BOXES + lines, "OUT");
    assertEquals("1000 ".repeat(8).strip(), arrays.get("PORV"));
    assertEquals("0.25 ".repeat(8).strip(), arrays.get("PORO"));
  }
}
