package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.InputException;
import org.resfas.internal.simulation.Simulator;

/**
 * Whatever is done to a valid deck, it is read or refused with its name: no other failure, no hang.
 */
class DamagedDeckTest {
  private static final List<String> INSERTS =
      List.of(
          "/",
          "\n/\n",
          "'",
          "*",
          "--",
          ",",
          "-",
          "\n",
          "0",
          "1*",
          "-1",
          "1e308",
          "1e-308",
          "2147483647*",
          "9999999999",
          "3*",
          "\0",
          "\u00e9",
          "\nEND\n",
          "\nINCLUDE\n",
          "\nEDIT\n",
          "\nENDBOX\n",
          "\nSUMMARY\n",
          "\nDZV\n",
          "$");

  private static final List<String> NUMBERS =
      List.of("0", "1", "2", "-1", "0.5", "16", "1*", "1e9", "1e308", "1e-308", "-1e308");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"FIVE_SPOT.DATA", "FAULTED.DATA", "FLOOD.DATA"})
  void isReadOrRefused(String example) {
    String valid = Decks.example(example);
    int[] refused = {0};
    for (int seed = 0; seed < 1500; seed++) {
      String damaged = damage(valid, new Random(seed));
      Path file = Decks.write(folder, "CASE.DATA", damaged);
      assertTimeoutPreemptively(
          Duration.ofMinutes(1),
          () -> {
            try {
              Deck deck = Deck.readAll(file, Decks.STRICT);
              Reservoir reservoir = Reservoir.of(deck, Decks.STRICT);
              assertTrue(
                  Decks.connections(reservoir).values().stream().allMatch(Double::isFinite),
                  damaged);
              new Simulator(deck, reservoir, 0, Decks.STRICT);
            } catch (InputException e) {
              Decks.assertMentions(e.getMessage(), "CASE.DATA");
              refused[0]++;
            } catch (RuntimeException e) {
              throw new AssertionError(damaged, e);
            }
          },
          damaged);
    }
    assertTrue(
        refused[0] > 500 && refused[0] < 1400, "both outcomes occur, refused: " + refused[0]);
  }

  private static String damage(String valid, Random random) {
    StringBuilder text = new StringBuilder(valid);
    for (int edits = 1 + random.nextInt(2); edits > 0 && !text.isEmpty(); edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(40));
      String insert = INSERTS.get(random.nextInt(INSERTS.size()));
      Matcher number = Pattern.compile("[\\d.]+").matcher(text);
      switch (number.find(at) ? random.nextInt(12) : 0) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, end);
        case 2 -> text.deleteCharAt(at);
        case 3 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
        case 4 -> text.setCharAt(at, (char) random.nextInt(256));
        case 5 -> text.insert(at, insert);
        default ->
            text.replace(number.start(), number.end(), NUMBERS.get(random.nextInt(NUMBERS.size())));
      }
    }
    return text.toString();
  }
}
