package org.resfas.internal.runner.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.resfas.internal.runner.Decks.BOXES;
import static org.resfas.internal.runner.Decks.DARCY;
import static org.resfas.internal.runner.Decks.assertClose;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.runner.Decks;

class TransmissibilityTest {
  // Darcy constant times permeability times area over distance.
  private static final double TX = DARCY * 100 * 20 * 5 / 10;
  private static final double TY = DARCY * 100 * 10 * 5 / 20;
  private static final double TZ = DARCY * 100 * 10 * 20 / 5;

  @TempDir Path folder;

  private Map<String, Double> connections(String text) {
    return Decks.connections(Decks.reservoir(folder, text));
  }

  private double poreVolume(String text) {
    return Arrays.stream(Decks.reservoir(folder, text).poreVolumes()).sum();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      NOECHO                                                     | 1    | 1    | 1
      NTG; 8*0.5 /                                               | 0.5  | 0.5  | 1
      PERMX; 100 300 6*1 /                                       | 1.5  | 1    | 1
      MULTX; 8*2 /;MULTY; 8*3 /;MULTZ; 8*4 /                     | 2    | 3    | 4
      MULTX-; 9 2 6*9 /;MULTY-; 2*9 3 5*9 /;MULTZ-; 4*9 4 3*9 /  | 2    | 3    | 4
      MULTZ; 8*0.5 /;MULTZ; 8*0.1 /                              | 1    | 1    | 0.1
      MULTZ; 8*0.5 /;EDIT;MULTZ; 8*0.1 /                         | 1    | 1    | 0.05
      BOX; 1 1 1 1 1 1 /;MULTX; 7 /;ENDBOX;MULTY; 8*2 /          | 7    | 2    | 1
      BOX; 2 2 1 2 1 2 /;EQUALS; MULTZ 0 /; PERMX 300 /;/        | 1.5  | 1    | 1
      EQUALS; MULTX 5 2 2 4* /; MULTY 5 /;/;ADD; MULTZ 1 /;/     | 1    | 1    | 2
      MULTIPLY; PERMX 2 /;/;COPY; PERMX PERMZ /;/                | 2    | 1    | 2
      MAXVALUE; PERMX 50 /;/;MINVALUE; PERMY 200 /;/             | 0.5  | 2    | 1
      FAULTS; A 1 1 1 2 1 2 X /; B 1 2 2 2 1 2 J- /;/;MULTFLT; '*' 0.5 /; A 0.1 /;/ | 0.1 | 0.5 | 1
      GRIDUNIT; FEET /                                           | 0.3048 | 0.3048 | 0.3048
      """)
  void keywordsScaleTheFacesOfTheFirstCell(String lines, double x, double y, double z) {
    Map<String, Double> found = connections(BOXES + lines.replace(';', '\n'));
    assertClose(x * TX, found.get("1,2"), 1e-6);
    assertClose(y * TY, found.get("1,3"), 1e-6);
    assertClose(z * TZ, found.get("1,5"), 1e-6);
  }

  @ParameterizedTest
  @CsvSource({"METRIC, 0.008527017, 1", "FIELD, 0.001127116, 5.614583", "LAB, 3.6, 1"})
  void unitsHaveTheirConstants(String units, double darcy, double cubedLengthsPerVolume) {
    String deck = BOXES.replace("METRIC", units);
    assertClose(TX / DARCY * darcy, connections(deck).get("1,2"), 1e-6);
    assertClose(2000 / cubedLengthsPerVolume, poreVolume(deck), 1e-6);
  }

  @Test
  void sizeVectorsAndTopLayersStandForWholeArrays() {
    String vectors =
        BOXES
            .replace("DX\n 8*10", "DXV\n 10 30")
            .replace("DY\n 8*20", "DYV\n 2*20")
            .replace("DZ\n 8*5", "DZV\n 2*5");
    assertClose(TX / 2, connections(vectors).get("1,2"), 1e-6);
    assertEquals(
        connections(vectors),
        connections(BOXES.replace("8*10 ", "10 30 10 30 ").replace("8*5", "4*5")));
  }

  @Test
  void poreVolumeDecidesWhatIsActive() {
    assertClose(2000 * 0.5 * 3, poreVolume(BOXES + "NTG\n 8*0.5 /\nMULTPV\n 8*3 /"), 1e-12);
    Reservoir reservoir =
        Decks.reservoir(
            folder,
            BOXES
                + "ACTNUM\n 0 7*1 /\nPORO\n 0.2 0 0.01 5*0.2 /\nMINPV\n 11 /\nPERMX\n -999 7*1 /");
    assertEquals(5, reservoir.cells().count());
    assertEquals(3, reservoir.cells().index(0));
  }

  @Test
  void givenConnectionsAddUp() {
    Map<String, Double> found =
        connections(BOXES + "NNC\n 2 1 1 1 1 1 7 /\n 1 1 1 2 2 2 2 /\n 2 2 2 1 1 1 3 /\n/");
    assertEquals(13, found.size());
    assertClose(TX + 7, found.get("1,2"), 1e-6);
    assertClose(5, found.get("1,8"), 1e-12);
  }

  @Test
  void steppedColumnsConnectByTheirOverlap() {
    Map<String, Double> found = connections(BOXES + "TOPS\n 1000 1002 1000 1002 /");
    assertClose(0.6 * TX, found.get("1,2"), 1e-6);
    assertClose(0.4 * TX, found.get("2,5"), 1e-6);
    assertFalse(found.containsKey("1,6"));
  }

  /** The right column's edges cross the left one's halfway, like scissors. */
  private static String scissors(int ySign) {
    StringBuilder text = new StringBuilder("SPECGRID\n 2 1 2 1 F /\nCOORD\n");
    for (int pillar = 0; pillar < 6; pillar++) {
      String xy = 10 * (pillar % 3) + " " + ySign * 20 * (pillar / 3);
      text.append(xy + " 0 " + xy + " 99\n");
    }
    text.append("/\nZCORN\n");
    for (int z : new int[] {10, 15, 15, 20}) {
      text.append("2*" + z + " 2*" + (z - 2) + " 2*" + z + " 2*" + (z + 2) + "\n");
    }
    return text + "/\nEQUALS\n PERMX 100 /\n PERMY 100 /\n PERMZ 100 /\n PORO 0.2 /\n/\n";
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void crossingFaultInBareFileOfEitherHand(int ySign) {
    Map<String, Double> found = connections(scissors(ySign));
    assertClose(0.8 * TX, found.get("1,2"), 1e-6);
    assertClose(0.1 * TX, found.get("1,4"), 1e-6);
    assertClose(0.1 * TX, found.get("2,3"), 1e-6);
    assertClose(4 * 1000 * 0.2, poreVolume(scissors(ySign)), 1e-12);
  }

  /** A column of four cells, of which the middle two are thin. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0   | NOECHO                                          | 0
      0   | PINCH; /                                        | 1
      0.1 | MINPV; 9 /;PINCH; 0.01 /                        | 1
      0.1 | MINPV; 9 /                                      | 1
      0.1 | MINPV; 9 /;PINCH; 0.01 NOGAP /                  | 0
      0.1 | MINPV; 9 /;PINCH; 0.15 NOGAP /                  | 1
      0.1 | MINPV; 9 /;PINCH; 0.15 GAP 0.1 /                | 0
      0.1 | ACTNUM; 1 0 0 1 /;PINCH; 0.01 /                 | 0
      0.1 | MINPV; 9 /;PINCH; 1 /;MULTZ; 0.5 0.1 1 1 /        | 0.5
      0.1 | MINPV; 9 /;PINCH; 1 3* ALL /;MULTZ; 0.5 0.1 1 1 / | 0.1
      """)
  void pinchOuts(double thickness, String lines, double share) {
    String column =
        "DIMENS\n 1 1 4 /\nDZ\n 5 2*"
            + thickness
            + " 5 /\nEQUALS\n DX 10 /\n DY 20 /\n TOPS 0 /\n PERMX 100 /\n PORO 0.2 /\n/\n";
    assertClose(
        share * TZ, connections(column + lines.replace(';', '\n')).getOrDefault("1,4", 0.0), 1e-6);
  }

  @Test
  void refinementEqualsTheFinerDeck() {
    String finer =
        BOXES
            .replace("2 2 2", "4 4 4")
            .replace("8*10 ", "64*5 ")
            .replace("8*20", "64*10")
            .replace("8*5", "64*2.5")
            .replace("4*1000", "16*1000")
            .replace("8*", "64*");
    assertEquals(
        connections(finer + "EQUALS\n MULTX 0.1 2 2 /\n PERMZ 3 3 4 1 4 3 4 /\n/"),
        Decks.connections(
            Decks.reservoir(folder, BOXES + "EQUALS\n MULTX 0.1 1 1 /\n PERMZ 3 2 2 1 2 2 2 /\n/")
                .refined(1)));
  }

  @Test
  void refinementKeepsVolumeAndFaultArea() {
    Reservoir fine = Decks.reservoir(folder, scissors(1)).refined(2);
    assertClose(4000, Arrays.stream(fine.volumes()).sum(), 1e-12);
    double[] acrossFault = {0};
    fine.connections(
        (a, b, halfA, halfB) -> acrossFault[0] += a % 8 == 3 && b % 8 == 4 ? halfA : 0);
    assertClose(100 * (200 - 20) / 1.25, acrossFault[0], 1e-12);
  }

  @Test
  void boundaryIncludesFacesTowardsInactiveCells() {
    Map<Integer, Double> faces = new HashMap<>();
    Decks.reservoir(folder, BOXES + "ACTNUM\n 0 7*1 /").boundary(Side.XMIN, faces::put);
    assertEquals(Map.of(0, 2000.0, 1, 2000.0, 3, 2000.0, 5, 2000.0), faces);
  }

  @Test
  void syntheticModelHasTheSizeOfTheEgg() {
    Reservoir egg = Reservoir.of(SyntheticEgg.deck(), Decks.STRICT);
    assertEquals(18_553, egg.cells().count());
    assertArrayEquals(
        egg.permeabilities(0), Reservoir.of(SyntheticEgg.deck(), Decks.STRICT).permeabilities(0));
  }

  @ParameterizedTest
  @CsvSource({
    "reek/model/2_R001_REEK-0.DATA, reek, 35817, 3.990774e8",
    "spe9/SPE9_CP.DATA, spe9-cp, 9000, 4.529123e8"
  })
  void agreesWithOpmFlow(String deck, String name, int cells, double poreVolume)
      throws IOException {
    Reservoir reservoir = Decks.reservoir(Decks.shared("data/" + deck));
    assertEquals(cells, reservoir.cells().count());
    assertClose(poreVolume, Arrays.stream(reservoir.poreVolumes()).sum(), 1e-6);
    Map<String, Double> found = Decks.connections(reservoir);
    try (InputStream in =
        new GZIPInputStream(
            Files.newInputStream(Decks.shared("reference/" + name + "-connections.csv.gz")))) {
      List<String> rows =
          new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().skip(1).toList();
      assertEquals(rows.size(), found.size());
      for (String row : rows) {
        int comma = row.lastIndexOf(',');
        assertClose(
            Double.parseDouble(row.substring(comma + 1)),
            found.getOrDefault(row.substring(0, comma), 0.0),
            1e-5);
      }
    }
  }
}
