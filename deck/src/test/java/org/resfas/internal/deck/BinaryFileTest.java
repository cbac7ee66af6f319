package org.resfas.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Decks.assertMentions;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Decks;
import org.resfas.internal.input.InputException;

/** IMPORT and GDFILE give what the text gives, and refuse damage by name. */
class BinaryFileTest {
  private static final int CELLS = 1200;
  private static final String ROCK = "EQUALS\n PORO 0.2 /\n PERMX 7 /\n PERMY 7 /\n PERMZ 7 /\n/\n";

  private record Array(String name, String type, List<?> values) {}

  private static final Array COORD =
      new Array(
          "COORD",
          "REAL",
          IntStream.range(0, 3 * 3 * 6)
              .mapToObj(n -> n % 3 == 0 ? n / 6 % 3 * 10 : n % 3 == 1 ? n / 18 * 20 : n % 6 * 100)
              .toList());
  private static final Array ZCORN =
      new Array(
          "ZCORN",
          "REAL",
          IntStream.range(0, 8 * CELLS).mapToObj(n -> (n / 16 + 1) / 2 * 2 + n % 4 / 2).toList());
  private static final Array ACTNUM =
      new Array(
          "ACTNUM", "INTE", IntStream.range(0, CELLS).mapToObj(n -> n % 7 == 0 ? 0 : 1).toList());
  private static final Array NTG =
      new Array("NTG", "DOUB", IntStream.range(0, CELLS).mapToObj(n -> 1.0 / (1 + n % 3)).toList());
  private static final List<Array> IMPORTED =
      List.of(
          new Array("SPECGRID", "INTE", List.of(2, 2, 300, 1)),
          new Array("MAPUNITS", "CHAR", List.of("METRES")),
          COORD,
          ZCORN,
          ACTNUM,
          NTG);

  @TempDir Path folder;

  private static List<Array> egrid(String unit) {
    return List.of(
        new Array("FILEHEAD", "INTE", Collections.nCopies(100, 0)),
        new Array("GRIDUNIT", "CHAR", List.of(unit, "")),
        new Array("GRIDHEAD", "INTE", List.of(1, 2, 2, 300)),
        COORD,
        ZCORN,
        ACTNUM,
        new Array("ENDGRID", "INTE", List.of()));
  }

  private static byte[] binary(List<Array> arrays) {
    ByteBuffer out = ByteBuffer.allocate(1 << 17);
    for (Array array : arrays) {
      out.putInt(16)
          .put(padded(array.name))
          .putInt(array.values.size())
          .put(array.type.getBytes(StandardCharsets.US_ASCII))
          .putInt(16);
      for (int first = 0; first < array.values.size(); first += 1000) {
        List<?> block = array.values.subList(first, Math.min(array.values.size(), first + 1000));
        int length = block.size() * (array.type.matches("DOUB|CHAR") ? 8 : 4);
        out.putInt(length);
        for (Object value : block) {
          switch (array.type) {
            case "INTE" -> out.putInt((Integer) value);
            case "REAL" -> out.putFloat(((Number) value).floatValue());
            case "DOUB" -> out.putDouble((Double) value);
            default -> out.put(padded((String) value));
          }
        }
        out.putInt(length);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static byte[] padded(String name) {
    return String.format("%-8s", name).getBytes(StandardCharsets.US_ASCII);
  }

  private static String values(Array array) {
    String quote = array.type.equals("CHAR") ? "'" : "";
    return array.values.stream()
        .map(value -> " " + quote + value + quote)
        .collect(Collectors.joining());
  }

  private static byte[] formatted(List<Array> arrays) {
    return arrays.stream()
        .map(
            array ->
                " '"
                    + array.name
                    + " ' "
                    + array.values.size()
                    + " '"
                    + array.type
                    + "'\n"
                    + values(array)
                    + "\n")
        .collect(Collectors.joining())
        .getBytes(StandardCharsets.US_ASCII);
  }

  private Map<String, Double> fromText(String more, Array... arrays) {
    String listings =
        Arrays.stream(arrays)
            .map(array -> array.name + "\n" + values(array) + " /\n")
            .collect(Collectors.joining());
    return Decks.connections(
        Decks.reservoir(folder, "RUNSPEC\nDIMENS\n 2 2 300 /\nGRID\n" + listings + more + ROCK));
  }

  private Map<String, Double> read(String statement, byte[] file) throws IOException {
    Files.write(folder.resolve("data.bin"), file);
    return Decks.connections(Decks.reservoir(folder, "RUNSPEC\nGRID\n" + statement + "\n" + ROCK));
  }

  @Test
  void importsWhatTheTextGives() throws IOException {
    Map<String, Double> expected = fromText("", COORD, ZCORN, ACTNUM, NTG);
    assertEquals(expected, read("IMPORT\n data.bin /", binary(IMPORTED)));
    assertEquals(expected, read("IMPORT\n 'data.bin' FORMATTED /", formatted(IMPORTED)));
  }

  @Test
  void gridFileHasItsOwnUnit() throws IOException {
    Map<String, Double> expected = fromText("GRIDUNIT\n FEET /\n", COORD, ZCORN, ACTNUM);
    assertEquals(expected, read("GDFILE\n 'data.bin' /", binary(egrid("FEET"))));
    assertEquals(expected, read("GDFILE\n data.bin F /", formatted(egrid("FEET"))));
    Path alone = Files.write(folder.resolve("A.EGRID"), binary(egrid("METRES")));
    assertEquals(expected.keySet(), Decks.connections(Decks.reservoir(alone)).keySet());
  }

  private String error(String keyword, byte[] file) {
    return assertThrows(InputException.class, () -> read(keyword + "\n data.bin /", file))
        .getMessage();
  }

  private static byte[] patched(byte[] file, int at, int value) {
    return ByteBuffer.wrap(file.clone()).putInt(at, value).array();
  }

  @Test
  void namesTheDamage() {
    byte[] good = binary(IMPORTED);
    assertMentions(
        error("IMPORT", Arrays.copyOf(good, good.length - 900)), "data.bin: NTG", "cut short");
    assertMentions(error("IMPORT", Arrays.copyOf(good, good.length + 512)), "data.bin", "padded");
    assertMentions(
        error("IMPORT", patched(good, 12, Integer.MAX_VALUE)),
        "SPECGRID",
        "more than the file holds");
    assertMentions(
        error("IMPORT", patched(good, 24, Integer.MAX_VALUE)), "SPECGRID", "does not fit");
    assertMentions(
        error("IMPORT", patched(good, 44, 12)), "SPECGRID", "does not end with its length");
    assertMentions(error("IMPORT", patched(good, 0, 16 << 24)), "little-endian");
    assertMentions(error("IMPORT", patched(good, 28, 1)), "COORD", "too many values");
    assertMentions(error("IMPORT", patched(good, 28, 3)), "COORD", "too few values");
    assertMentions(error("IMPORT", new byte[0]), "empty");
    assertMentions(error("IMPORT", formatted(IMPORTED)), "no binary Eclipse file");
    assertMentions(
        error("GDFILE", binary(egrid("FEET").subList(0, 5))), "no whole EGRID file", "ENDGRID");
    List<Array> refined = new ArrayList<>(egrid("FEET"));
    refined.add(new Array("LGR", "CHAR", List.of("WELL")));
    assertMentions(error("GDFILE", binary(refined)), "local grid refinement");
  }

  @ParameterizedTest
  @CsvSource({"IMPORT, U", "GDFILE, U", "IMPORT, F"})
  void damagedFileIsReadOrRefused(String keyword, String form) {
    List<Array> arrays = keyword.equals("IMPORT") ? IMPORTED : egrid("METRES");
    byte[] good = form.equals("U") ? binary(arrays) : formatted(arrays);
    int[] refused = {0};
    for (int seed = 0; seed < 500; seed++) {
      byte[] damaged = damage(good, new Random(seed));
      assertTimeoutPreemptively(
          Duration.ofMinutes(1),
          () -> {
            try {
              assertTrue(
                  read(keyword + "\n data.bin " + form + " /", damaged).values().stream()
                      .allMatch(Double::isFinite));
            } catch (InputException e) {
              assertMentions(e.getMessage(), folder.toString());
              refused[0]++;
            }
          },
          "seed " + seed);
    }
    assertTrue(refused[0] > 200 && refused[0] < 495, "both outcomes occur, refused: " + refused[0]);
  }

  /** Half of the damage is to the start of the file, which is mostly headers. */
  private static byte[] damage(byte[] good, Random random) {
    int at = random.nextInt(random.nextBoolean() ? 800 : good.length - 4);
    int[] numbers = {
      0,
      -1,
      1,
      16,
      1000,
      Integer.MAX_VALUE,
      Integer.MIN_VALUE,
      0x7fc00000,
      0x7f800000,
      random.nextInt()
    };
    int shift = random.nextInt(1, 5);
    return switch (random.nextInt(5)) {
      case 0 -> Arrays.copyOf(good, random.nextInt(good.length + 2000));
      case 1 ->
          ByteBuffer.allocate(good.length + shift)
              .put(good, 0, at)
              .put(new byte[shift])
              .put(good, at, good.length - at)
              .array();
      case 2 -> ByteBuffer.wrap(good.clone()).put(at, (byte) random.nextInt(256)).array();
      default -> patched(good, at & ~3, numbers[random.nextInt(numbers.length)]);
    };
  }
}
