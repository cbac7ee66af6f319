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
import org.resfas.internal.Decks;

class MlmcCommandTest {
  @TempDir Path folder;

  private Path deck() {
    return Decks.write(folder, "A.DATA", Decks.BOXES);
  }

  @ParameterizedTest
  @CsvSource({"square, 1", "cube, 1", "layered, 92.727273"})
  void uniformRockGivesAreaOverLength(String name, double flux) {
    JsonNode result = Invocation.json("mlmc", name, "--cells=8", "--variance=0", "--mse=1e-3");
    assertEquals(flux, result.get("mean").asDouble(), 1e-5 * flux);
  }

  @Test
  void aDeckAgreesWithPlainMonteCarlo() {
    Path deck = deck();
    // 100 mD through 40 x 10, over a length of 20.
    assertEquals(
        2000,
        Invocation.json("mlmc", deck, "--variance=0", "--mse=1").get("mean").asDouble(),
        1e-2);
    JsonNode plain = Invocation.json("mlmc", deck, "--refine=2", "--samples=400", "--seed=5");
    JsonNode multilevel = Invocation.json("mlmc", deck, "--refine=2", "--mse=900");
    double error = multilevel.get("standardError").asDouble();
    assertTrue(error <= 30 && multilevel.get("levels").size() > 1);
    assertEquals(
        plain.get("mean").asDouble(),
        multilevel.get("mean").asDouble(),
        3 * Math.hypot(error, plain.get("standardError").asDouble()));
  }

  @Test
  void aSecondRunResumesAndReports() throws IOException {
    Path page = folder.resolve("r.html");
    String kept = "--checkpoint=" + folder.resolve("run.ckpt");
    JsonNode first = Invocation.json("mlmc", "square", "--cells=16", "--mse=1e-3", kept);
    JsonNode second =
        Invocation.json("mlmc", "square", "--cells=16", "--mse=1e-3", kept, "--report=" + page);
    assertEquals(first.get("mean"), second.get("mean"));
    assertEquals(first.at("/levels/1/samples"), second.at("/levels/1/resumed"));
    Decks.assertMentions(Files.readString(page), "<svg", "Variance", "Seconds per sample");
    Invocation.of("mlmc", "square", "--cells=16", "--mse=1e-3", kept, "--seed=2")
        .assertRefused("another problem");
  }

  @Test
  void failedSamplesAreReported() {
    Invocation run =
        Invocation.of("mlmc", deck(), "--alpha=-1", "--source=1e4", "--mse=1", "--json");
    assertEquals(1, run.status());
    assertEquals(20, run.parsed().get("failures").asInt());
    Decks.assertMentions(run.err(), "20 of 20 samples failed on level 0");
  }

  @Test
  void mistakesAreNamed() {
    Invocation.of("mlmc", "square").assertRefused("--mse");
    Invocation.of("mlmc", "sphere", "--mse=1").assertRefused("square, cube or layered");
    Invocation.of("mlmc", "cube", "--cells=4", "--mse=-1").assertRefused("positive");
    Invocation.of("mlmc", "cube", "--cells=4,4", "--mse=1").assertRefused("--cells");
    Invocation.of("mlmc", "cube", "--mse=1", "--correlation-length=1,2")
        .assertRefused("3 correlation");
    Invocation.of("mlmc", "cube", "--mse=1", "--refine=20").assertRefused("cells");
    Invocation.of("mlmc", "cube", "--cells=4", "--mse=1", "--spark=local")
        .assertRefused("Spark is not");
    Invocation.of("mlmc", deck(), "--mse=1", "--checkpoint", deck()).assertRefused("also uses it");
  }
}
