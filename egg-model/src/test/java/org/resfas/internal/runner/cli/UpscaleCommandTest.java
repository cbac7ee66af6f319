package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;

class UpscaleCommandTest {
  @TempDir Path folder;

  private Path path(String name) {
    return Decks.write(
        folder, name, "%%MatrixMarket matrix coordinate pattern symmetric\n4 4 3\n2 1\n3 2\n4 3\n");
  }

  @ParameterizedTest
  @CsvSource({"1, 0.380134, 0.380798, 0.379184", "4, 0.135147, 0.199268, 0.120513"})
  void theSampleGraphHasTheErrorsOfSmoothG(
      int modes, double pressure, double flux, double divergence) {
    JsonNode levels =
        Invocation.json(
                "upscale",
                Decks.shared("data/graphs/sample.mtx"),
                "--preset=paper",
                "--levels=2",
                "--modes=" + modes,
                "--partition=" + Decks.shared("data/graphs/sample-partition.txt"),
                "--rhs=" + Decks.shared("data/graphs/sample-rhs.txt"))
            .get("levels");
    assertEquals(1, levels.size());
    assertEquals(pressure, levels.get(0).get("pressureError").asDouble(), 1e-5);
    assertEquals(flux, levels.get(0).get("fluxError").asDouble(), 1e-5);
    assertEquals(divergence, levels.get(0).get("divergenceError").asDouble(), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"egg/EGG27.DATA", "reek/model/2_R001_REEK-0.DATA"})
  void fastLevelsAreSmallAndTheFirstIsAccurate(String deck) {
    JsonNode result = Invocation.json("upscale", Decks.shared("data/" + deck), "--preset=fast");
    assertTrue(result.at("/levels/0/pressureError").asDouble(1) < 0.1, result.toString());
    long above = result.get("nonzeros").asLong();
    for (JsonNode level : result.get("levels")) {
      assertTrue(3 * level.get("nonzeros").asLong() < above, result.toString());
      above = level.get("nonzeros").asLong();
    }
  }

  @Test
  void aPathOfFourHasTheErrorsFoundByHand() throws IOException {
    Path out = folder.resolve("levels");
    JsonNode level =
        Invocation.json(
                "upscale",
                path("graph.txt"),
                "--preset=paper",
                "--levels=2",
                "--modes=1",
                "--export=" + out,
                "--partition=" + Decks.write(folder, "parts", "0\n0\n1\n1\n"),
                "--rhs=" + Decks.write(folder, "rhs", "1\n0\n0\n-1\n"))
            .at("/levels/0");
    // The fluxes 1, 1, 1 become 1/2, 1, 1/2; the pressures 3/2, 1/2, ... become 3/4, 3/4, ...
    assertEquals(Math.sqrt(0.5 / 3), level.get("fluxError").asDouble(), 1e-9);
    assertEquals(Math.sqrt(0.5), level.get("divergenceError").asDouble(), 1e-9);
    assertEquals(0.5, level.get("pressureError").asDouble(), 1e-9);
    String entry = Files.readAllLines(out.resolve("M1.mtx")).get(2);
    assertEquals(1.5, Double.parseDouble(entry.substring("1 1 ".length())), 1e-12);
    assertEquals("3 1 3", Files.readAllLines(out.resolve("Psigma1.mtx")).get(1));
  }

  @Test
  void aDeckIsItsGraphOfTransmissibilities() {
    JsonNode result =
        Invocation.json("upscale", Decks.write(folder, "A.DATA", Decks.BOXES), "--modes=8");
    assertEquals(12, result.get("edges").asInt());
    assertTrue(result.at("/levels/0/pressureError").asDouble(1) < 1e-6);
  }

  @Test
  void unbalancedSourcesAreReported() {
    Invocation run =
        Invocation.of(
            "upscale", path("g.mtx"), "--rhs", Decks.write(folder, "rhs", "1\n0\n0\n0\n"));
    assertEquals(0, run.status());
    Decks.assertMentions(run.err(), "does not add up to zero", "50%");
  }

  @Test
  void mistakesAreNamed() {
    Path graph = path("g.mtx");
    Invocation.of("upscale", folder.resolve("none.mtx")).assertRefused("no such file");
    Invocation.of("upscale", graph, "--modes=0").assertRefused("modes");
    Invocation.of("upscale", graph, "--rhs", Decks.write(folder, "short", "1\n-1\n"))
        .assertRefused("2 values", "4 vertices");
    Invocation.of("upscale", graph, "--rhs", Decks.write(folder, "flat", "1\n1\n1\n1\n"))
        .assertRefused("nothing flows");
    Invocation.of("upscale", graph, "--partition", Decks.write(folder, "parts", "0\n0.5\n1\n1\n"))
        .assertRefused("value 2");
    Invocation.of("upscale", path("M0.mtx"), "--export", folder).assertRefused("also uses it");
  }
}
