package org.resfas.internal.grid;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.resfas.internal.Decks.BOXES;
import static org.resfas.internal.Decks.DARCY;
import static org.resfas.internal.Decks.assertClose;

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
import org.resfas.internal.Decks;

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
      MULTZ; 8*0.5 /;EDIT;MULTZ; 8*0.3 /;MULTZ; 8*0.1 /           | 1    | 1    | 0.05
      FAULTS; A 1 1 1 2 1 2 X /;/;MULTFLT; A 0.1 /;/;EDIT;MULTFLT; A 0.7 /; A 0.5 /;/ | 0.05 | 1 | 1
      EDIT;MULTIPLY; TRANX 2 /; TRANZ 3 1 1 1 1 1 1 /; TRANY 5 2 2 /;/ | 2 | 1 | 3
      EDIT;COPY; TRANX TRANY /;/;MULTIPLY; TRANX 0.5 /;/         | 0.5  | 4    | 1
      EDIT;OPERATE; TRANZ 6* MULTIPLY PORO /;/;PROPS             | 1    | 1    | 0.25
      EDIT;TRANX; 1* 7*0 /;MULTX; 8*2 /                          | 2    | 1    | 1
      FLUXNUM; 1 2 3 3 4*2 /;MULTREGT; 2 1 0.1 /; 1 3 0.2 Z /;/  | 0.1  | 1    | 0.1
      MULTNUM; 1 2 3 3 4*2 /;MULTREGT; 1 1* 0.1 /; 2 1 0.5 X /;/ | 0.5  | 0.1  | 1
      MULTNUM; 1 2 6*1 /;MULTREGT; 1 1 0.1 XY /; 1 2 0.5 /;/     | 0.05 | 0.1  | 1
      MULTNUM; 1 7*2 /;MULTREGT; -1 -1 0.1 1* NNC /;/            | 1    | 1    | 1
      MULTNUM; 1 7*2 /;OPERNUM; 3 4 6*3 /;MULTREGT; 1 2 0.1 /; 3 4 0.5 2* O /;/ | 0.05 | 0.1 | 0.1
      FLUXNUM; 2*1 6*2 /;EQUALREG; PERMX 50 1 /;/;MULTIREG; MULTY 3 1 F /;/;ADDREG; MULTZ 1 2 /;/ | 0.5 | 3 | 1
      GRIDOPTS; NO 2 /;FLUXNUM; 8*1 /;MULTNUM; 8*2 /;COPYREG; PORO MULTZ 2 /;/ | 1 | 1 | 0.25
      OPERNUM; 8*3 /;OPERATER; PERMX 3 MULTA PORO 400 100 /; MULTY 3 INV PORO /;/ | 2 | 4 | 1
      OPERATE; PERMX 6* SLOG PORO 2 4 /; PERMY 6* POLY PORO 1600 2 /; PERMZ 6* MAXLIM PERMY 150 /;/ | 10 | 2 | 1.5
      MULTX; 1 2 3 4 5 6 7 8 /;COPYBOX; MULTX 1 2 1 1 2 2 1 2 1 1 1 1 /;/ | 5 | 1 | 1
      NTG; 1 0.5 6*1 /                                           | 0.75 | 1    | 1
      NTG; 1 0.25 6*1 /;NEWTRAN                                  | 0.4  | 1    | 1
      NTG; 1 0.25 6*1 /;OLDTRANR                                 | 0.4  | 1    | 1
      TOPS; 1000 1020 1000 1020 /                                | 0.2  | 1    | 1
      SOLUTION;AQUFETP; 1 2 3 /;/                                | 1    | 1    | 1
      GRIDUNIT; FEET /                                            | 0.3048 | 0.3048 | 0.3048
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
    Map<String, Double> found = connections(BOXES + "NEWTRAN\nTOPS\n 1000 1002 1000 1002 /");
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

  @Test
  void blockCentredGridJoinsIndexNeighboursWhenRefinedToo() {
    Reservoir dipping = Decks.reservoir(folder, BOXES + "TOPS\n 1000 1020 1000 1020 /");
    assertEquals(12, Decks.connections(dipping).size());
    assertClose(0.2 * TX / 2, Decks.connections(dipping.refined(1)).get("2,3"), 1e-6);
    assertClose(TX / 2, Decks.connections(dipping.refined(1)).get("1,2"), 1e-6);
  }

  @Test
  void topSurfaceOfCornersGivesTheCornerPointGrid() {
    Reservoir tilted =
        Decks.reservoir(folder, BOXES.replace("TOPS\n 4*1000", "DEPTHZ\n 0 10 20 0 10 20 0 10 20"));
    assertArrayEquals(
        new double[] {7.5, 17.5, 7.5, 17.5, 12.5, 22.5, 12.5, 22.5}, tilted.depths(), 1e-12);
    assertClose(TX / 2, Decks.connections(tilted).get("1,2"), 1e-6);
  }

  @Test
  void givenTransmissibilityHoldsWhereThereWasNone() {
    Map<String, Double> found =
        connections(
            BOXES + "PERMX\n 0 7*100 /\nEDIT\nTRANX\n 7 1 0 5*3 /\nMAXVALUE\n TRANZ 2 /\n/");
    assertClose(7, found.get("1,2"), 1e-12);
    assertClose(3, found.get("5,6"), 1e-12);
    assertClose(2, found.get("1,5"), 1e-12);
    assertEquals(11, found.size());
  }

  /** The fault joins cells 1 and 4 by 0.1 TX, and the deck adds 1 to that. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      NOECHO                                                     | 1   | 1
      NONNC                                                      | 0   | 0
      EDIT;EDITNNC; 1 1 1 2 1 2 0.5 /; 2 1 2 1 1 1 0.2 /;/       | 0.1 | 0.1
      EDIT;EDITNNCR; 1 1 1 2 1 2 7 /;/                           | 0   | 7
      EDIT;MULTIPLY; TRANX 0 /;/                                 | 1   | 1
      FLUXNUM; 1 1 2 2 /;MULTREGT; 1 2 0.5 Z /;/                 | 1   | 0.5
      FLUXNUM; 1 1 2 2 /;MULTREGT; 1 2 0.5 X NNC /;/             | 0.5 | 0.5
      FLUXNUM; 1 1 2 2 /;MULTREGT; 1 2 0.5 1* NONNC /;/          | 1   | 1
      """)
  void nonNeighbourConnections(String lines, double ofFault, double given) {
    String deck = scissors(1) + "NNC\n 1 1 1 2 1 2 1 /\n/\n" + lines.replace(';', '\n');
    assertClose(ofFault * 0.1 * TX + given, connections(deck).getOrDefault("1,4", 0.0), 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      MULTPV; 8*2 /;EDIT;MULTPV; 8*3 /                                     | 12000
      EDIT;PORV; 8*10 /                                                    | 80
      EDIT;MULTPV; 8*3 /;BOX; 1 1 1 1 1 1 /;PORV; 50 /                     | 5400
      EDIT;MULTIPLY; PORV 2 1 1 /;/;ADD; PORV 1 6* /;/                     | 3008
      MINPV; 20 /;EDIT;PORV; 10 7* /                                       | 1750
      PORO; 0 7*0.25 /;EDIT;PORV; 10 0 6* /                                | 1510
      MULTNUM; 4*1 4*2 /;MULTREGP; 1 5 /; 1 2 /; 2 0 /;/                   | 2000
      OPERNUM; 4*1 4*2 /;EDIT;OPERATER; PORV 2 MULTX PORV 3 /;/            | 4000
      """)
  void editsOfPoreVolume(String lines, double total) {
    assertClose(total, poreVolume(BOXES + lines.replace(';', '\n')), 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BOX; 1 2 1 2 1 1 /;PERMX; 1 2 3 4 /;ENDBOX",
        "PERMX; 1 2 3 4 /",
        "PERMX; 1 2 3 4 4* /",
        "EQUALS; PERMX 1 1 1 1 1 1 1 /; PERMX 2 2 2 1 1 1 1 /; PERMX 3 1 1 2 2 1 1 /; PERMX 4 2 2 2 2 1 1 /;/"
      })
  void rockOfTheTopLayerIsCopiedDown(String lines) {
    String deck = BOXES.replace("PERMX\n 8*100 /", lines.replace(';', '\n'));
    assertArrayEquals(
        new double[] {1, 2, 3, 4, 1, 2, 3, 4}, Decks.reservoir(folder, deck).permeabilities(0));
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

  /** The totals are OPM Flow 2022.10's. It lacks two tiny pinch-out connections of Drogon. */
  @Test
  void fieldDecksHaveTheTotalsOfOpmFlow() throws IOException {
    List<String> rows = Files.readAllLines(Decks.shared("reference/decks.csv"));
    for (String row : rows.subList(1, rows.size())) {
      String[] expected = row.split(",", -1);
      Reservoir reservoir = Decks.reservoir(Decks.shared("data/decks/" + expected[0]));
      Map<String, Double> found = Decks.connections(reservoir);
      assertEquals(Integer.parseInt(expected[1]), reservoir.cells().count(), row);
      assertEquals(
          Integer.parseInt(expected[2]) + (row.startsWith("drogon") ? 2 : 0), found.size(), row);
      assertClose(
          Double.parseDouble(expected[3]), Arrays.stream(reservoir.poreVolumes()).sum(), 1e-6);
      assertClose(
          Double.parseDouble(expected[4]), found.values().stream().mapToDouble(t -> t).sum(), 1e-6);
    }
  }

  @Test
  void cartesianSpe9HasTheConnectionsOfItsCornerPointTwin() {
    Map<String, Double> twin =
        Decks.connections(Decks.reservoir(Decks.shared("data/spe9/SPE9_CP.DATA")));
    Map<String, Double> found =
        Decks.connections(Decks.reservoir(Decks.shared("data/decks/spe9-cartesian/SPE9.DATA")));
    assertEquals(twin.keySet(), found.keySet());
    twin.forEach((pair, value) -> assertClose(value, found.get(pair), 1e-3));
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
