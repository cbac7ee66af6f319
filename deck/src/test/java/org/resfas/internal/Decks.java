package org.resfas.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.grid.CellPairs;
import org.resfas.internal.grid.Reservoir;

/** Small decks for tests, and ways to read them. */
public final class Decks {
  /** Two by two by two boxes of 10 x 20 x 5 with 100 mD. Keywords may be appended. */
  public static final String BOXES =
      """
      RUNSPEC
      DIMENS
       2 2 2 /
      METRIC
      GRID
      DX
       8*10 /
      DY
       8*20 /
      DZ
       8*5 /
      TOPS
       4*1000 /
      PERMX
       8*100 /
      PERMY
       8*100 /
      PERMZ
       8*100 /
      PORO
       8*0.25 /
      """;

  /** The Darcy constant of metric decks, as manuals give it. */
  public static final double DARCY = 0.008527017;

  public static final Diagnostics STRICT = new Diagnostics(keyword -> false, warning -> {});

  private Decks() {}

  public static Path write(Path folder, String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Reservoir reservoir(Path file) {
    return Reservoir.of(Deck.readGrid(file, STRICT), STRICT);
  }

  public static Reservoir reservoir(Path folder, String text) {
    return reservoir(write(folder, "CASE.DATA", text));
  }

  /** Returns transmissibilities by "a,b", with cells numbered from 1 over the whole grid. */
  public static Map<String, Double> connections(Reservoir reservoir) {
    CellPairs pairs = new CellPairs(reservoir);
    Map<String, Double> byPair = new LinkedHashMap<>();
    for (int pair = 0; pair < pairs.count(); pair++) {
      byPair.put(
          (reservoir.cells().index(pairs.first(pair)) + 1)
              + ","
              + (reservoir.cells().index(pairs.second(pair)) + 1),
          pairs.transmissibility(pair));
    }
    return byPair;
  }

  /** Returns a file of the outside data, or skips the test. */
  public static Path shared(String name) {
    Path file = Path.of(System.getProperty("resfas.shared", "../../shared"), name);
    assumeTrue(Files.exists(file), "no outside data at " + file);
    return file;
  }

  /** Returns the text of one of the example decks. */
  public static String example(String name) {
    try {
      return Files.readString(Path.of("examples", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void assertMentions(String text, String... parts) {
    for (String part : parts) {
      assertTrue(text.contains(part), () -> "expected '" + part + "' in: " + text);
    }
  }

  public static void assertClose(double expected, double actual, double relative) {
    assertEquals(expected, actual, relative * Math.abs(expected));
  }
}
