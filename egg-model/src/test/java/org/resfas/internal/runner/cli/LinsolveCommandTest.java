package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.resfas.internal.Decks.assertMentions;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Decks;
import org.resfas.upscaling.MatrixMarket;

class LinsolveCommandTest {
  private static final String BANNER = "%%MatrixMarket matrix ";
  private static final String SYMMETRIC =
      "coordinate real symmetric;3 3 5;1 1 2;2 1 -1;2 2 2;3 2 -1;3 3 2";

  @TempDir Path folder;

  private Path file(String name, String text) {
    return Decks.write(folder, name, text.replace(';', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        SYMMETRIC + " | 0;0;4",
        "coordinate integer general;3 3 5;1 1 1;1 1 1;2 2 1;3 3 2;3 1 -1 | "
            + BANNER
            + "array real general;3 1;2;2;5",
        "array real general;3 3;2e-20;0;0;-1e-20;1e-20;0;0;0;1e-20 | "
            + BANNER
            + "coordinate real general;3 1 2;2 1 2e-20;3 1 3e-20"
      })
  void solvesEachFormOfFile(String matrix, String b) throws IOException {
    Path x = folder.resolve("x.mtx");
    JsonNode json =
        Invocation.json(
            "linsolve",
            file("A.mtx", BANNER + matrix),
            file("b.mtx", b),
            "--solution",
            x,
            "--tolerance=1e-10");
    assertArrayEquals(new double[] {1, 2, 3}, MatrixMarket.readVector(x), 1e-9);
    assertEquals("CONVERGED", json.get("status").asText());
    assertEquals(3, json.get("maxPressure").asDouble(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      coordinate real general;3 2 1;1 1 1          | must be square
      coordinate pattern general;3 3 1;1 1         | no values
      coordinate real symmetric;3 3 2;1 2 1;2 1 1  | one triangle
      coordinate complex general;3 3 1;1 1 1 0     | A.mtx:1
      coordinate real general;3 3 2;1 1 1;2 2 nan  | A.mtx:4
      coordinate real general;2 2 1;1 1 1          | has 3 values
      """)
  void refusesByName(String matrix, String words) {
    Invocation.of("linsolve", file("A.mtx", BANNER + matrix), file("b", "0;0;4"))
        .assertRefused(words);
  }

  @Test
  void writesNothingWithoutAnAnswerAndNeverOverItsInput() {
    Path a = file("A.mtx", BANNER + SYMMETRIC.replace("1 1 2", "1 1 1").replace("3 3 2", "3 3 1"));
    Path b = file("b", "0;0;4");
    Invocation run = Invocation.of("linsolve", a, b, "--solution", folder.resolve("x"));
    assertEquals(1, run.status());
    assertMentions(run.err(), "UNBALANCED_SOURCES", "no solution is written");
    assertFalse(Files.exists(folder.resolve("x")));
    Invocation.of("linsolve", a, b, "--solution", b).assertRefused("another file");
  }
}
