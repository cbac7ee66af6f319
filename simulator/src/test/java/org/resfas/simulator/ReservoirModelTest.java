package org.resfas.simulator;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.resfas.internal.Decks.assertMentions;
import static org.resfas.simulator.Cases.assertRefused;
import static org.resfas.simulator.Cases.assertSameBits;
import static org.resfas.simulator.Cases.finished;
import static org.resfas.simulator.Cases.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;

/** A model with new arrays is the deck with them. */
class ReservoirModelTest {
  private static final String DECK = Cases.FIELD + "TSTEP; 2*100 /";
  private static final String PERMX = "30*100 30*400";
  private static final double[] ROCK = new SplittableRandom(1).doubles(60, 20, 900).toArray();
  private static final double[] PORES = new SplittableRandom(2).doubles(60, 0.1, 0.3).toArray();

  @TempDir Path folder;

  private static String listed(double[] values) {
    return Arrays.stream(values).mapToObj(value -> value + ";").collect(Collectors.joining());
  }

  private static double[] active(double[] values) {
    return IntStream.range(0, 60)
        .filter(index -> index != 1)
        .mapToDouble(index -> values[index])
        .toArray();
  }

  private void assertIs(String deck, ReservoirModel model) {
    assertSameBits(finished(new Simulation(read(folder, deck))), finished(new Simulation(model)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "EQUALS; PERMZ 0.01 3 6 1 5 1 1 /;/;",
        "OPERATE; MULTX 6* MULTA PORO 3 0 /;/;",
        "EDIT;MULTIPLY; TRANX 0.5 /; PORV 2 4 6 /;/;MULTY; 60*0.3 /;"
      })
  void permeabilityAndPorosityGiveTheBitsOfAnEditedDeck(String edits) throws IOException {
    String deck = DECK.replace("PROPS;", edits + "PROPS;");
    ReservoirModel model = read(folder, deck);
    Files.delete(folder.resolve("CASE.DATA"));
    ReservoirModel whole = model.withPermeability(ROCK).withPorosity(PORES);
    ReservoirModel ofActive =
        model.withPorosity(active(PORES)).withPermeability(PORES).withPermeability(active(ROCK));
    String edited = deck.replace(PERMX, listed(ROCK)).replace("60*0.2", listed(PORES));
    assertIs(edited, whole);
    assertIs(edited, ofActive);
    assertIs(deck, model);
    assertArrayEquals(active(ROCK), whole.permeability(0));
    assertArrayEquals(active(PORES), whole.porosity());
  }

  @Test
  void threeAxesAreSetApart() {
    String axes = "PERMY;" + listed(PORES) + "/;PERMZ;" + listed(ROCK) + "/;PROPS;";
    ReservoirModel model = read(folder, DECK);
    assertIs(
        DECK.replace("PROPS;", axes), model.withPermeability(model.permeability(0), PORES, ROCK));
  }

  @ParameterizedTest
  @ValueSource(strings = {"MULTIPLY; PERMX 3 1 3 /; PERMY 3 /;/;", "PERMY; 60*7 /;PERMZ; 60*2 /;"})
  void valuesAreFinalAndTheOtherAxesKeepTheirRatios(String edits) {
    ReservoirModel model = read(folder, DECK.replace("PROPS;", edits + "PROPS;"));
    ReservoirModel doubled =
        model.withPermeability(Arrays.stream(model.permeability(0)).map(k -> 2 * k).toArray());
    for (int axis = 0; axis < 3; axis++) {
      assertArrayEquals(
          Arrays.stream(model.permeability(axis)).map(k -> 2 * k).toArray(),
          doubled.permeability(axis));
    }
  }

  @Test
  void aRealizationTakesTheDecksEdits() {
    String deck = DECK.replace("PROPS;", "MULTIPLY; PERMX 3 1 3 /;/;PROPS;");
    Path file =
        Decks.write(
            folder, "PERM.INC", ("PERMX;" + listed(ROCK) + "/;PORO; 60*0.1 /").replace(';', '\n'));
    ReservoirModel model = read(folder, deck).withRealization(file);
    assertIs(deck.replace(PERMX, listed(ROCK)), model);
    assertMentions(model.warnings().toString(), "not PORO");
  }

  @Test
  void aCellWithoutPoresIsInactiveAndItsWarningIsNew() {
    ReservoirModel model = read(folder, DECK);
    double[] pores = PORES.clone();
    pores[59] = 0;
    ReservoirModel smaller = model.withPorosity(pores);
    assertEquals(List.of(59, 58), List.of(model.cellCount(), smaller.cellCount()));
    assertIs(DECK.replace("60*0.2", listed(pores)), smaller);
    assertEquals(List.of(), model.warnings());
    assertMentions(smaller.warnings().get(0), "P in (6, 5, 2)");
  }

  @Test
  void cellsAreInTheDecksOrder() {
    ReservoirModel model = read(folder, DECK);
    assertArrayEquals(new int[] {6, 5, 2}, model.dimensions());
    assertArrayEquals(
        new int[] {3, 1, 1}, IntStream.range(0, 3).map(axis -> model.positions(axis)[1]).toArray());
    assertArrayEquals(
        new int[] {1, 2, 2},
        IntStream.range(0, 3).map(axis -> model.positions(axis)[35]).toArray());
  }

  @Test
  void badInputNamesItsCause() {
    ReservoirModel model = read(folder, DECK);
    assertRefused(() -> model.withPorosity(new double[7]), "PORO has 7", "59", "60");
    assertRefused(() -> model.withPorosity(ROCK), "(1, 1, 1)", "above 1");
    assertRefused(() -> model.withPorosity(new double[59]), "no cell is active");
    assertRefused(() -> model.permeability(3), "axis");
    assertRefused(
        () -> model.withRealization(folder.resolve("NONE.INC")), "NONE.INC", "no such file");
    double[] rock = ROCK.clone();
    rock[1] = Double.NaN;
    assertArrayEquals(active(ROCK), model.withPermeability(rock).permeability(0));
    for (double bad : new double[] {Double.NaN, -1, Double.POSITIVE_INFINITY}) {
      rock[2] = bad;
      assertRefused(() -> model.withPermeability(rock), "PERMX", "" + bad, "(3, 1, 1)");
    }
  }

  @Test
  void whatIsNotSupportedIsRefusedOrIgnoredWithAWarning() {
    assertRefused(() -> read(folder, DECK + ";GCONPROD; G ORAT 5 /;/;"), "GCONPROD");
    List<String> heard = new ArrayList<>();
    DeckOptions lenient =
        DeckOptions.defaults().withIgnored("GCONPROD"::equals).withWarnings(heard::add);
    ReservoirModel model = ReservoirModel.read(folder.resolve("CASE.DATA"), lenient);
    assertEquals(heard, model.withPorosity(PORES).warnings());
    assertMentions(heard.get(0), "going on without it");
  }
}
