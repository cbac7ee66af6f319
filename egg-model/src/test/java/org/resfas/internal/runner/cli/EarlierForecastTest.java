package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resfas.internal.Decks;

/** The checkpoint is one that the release of forecast-1 wrote, for 10 mD and 20 mD. */
class EarlierForecastTest {
  private static final Path KEPT = Path.of("src/test/resources/forecast-1");

  @TempDir Path folder;
  private Path checkpoint;

  @BeforeEach
  void copyCheckpoint() throws IOException {
    checkpoint = Files.copy(KEPT.resolve("row.ckpt"), folder.resolve("row.ckpt"));
  }

  private Invocation forecast(int... permeabilities) {
    List<Object> args = new ArrayList<>(List.of("ensemble", KEPT.resolve("ROW.DATA")));
    for (int value : permeabilities) {
      args.add(Decks.write(folder, value + ".INC", "PERMX\n 4*" + value + " /\n"));
    }
    args.addAll(List.of("--simulate", "--json", "--checkpoint", checkpoint));
    return Invocation.of(args.toArray());
  }

  @Test
  void resumesWhole() {
    Invocation run = forecast(10, 20);
    assertEquals("", run.err());
    assertEquals(221.2124579151992, run.parsed().at("/realizations/0/FOPT").asDouble());
    assertEquals(450.9385798050899, run.parsed().at("/realizations/1/FOPT").asDouble());
    assertTrue(run.parsed().at("/realizations/1/resumed").asBoolean());
  }

  @Test
  void everyRunThatMixesOldAndNewWarnsOnce() {
    for (boolean resumed : new boolean[] {false, true}) {
      Invocation run = forecast(10, 20, 40);
      assertEquals(0, run.status());
      assertEquals(resumed, run.parsed().at("/realizations/2/resumed").asBoolean());
      assertEquals(
          "all 2 report steps converged", run.parsed().at("/realizations/2/message").asText());
      assertEquals(1, run.err().lines().count());
      Decks.assertMentions(run.err(), "warning", "2 of the 3 realizations", "earlier release");
    }
    assertEquals("", forecast(40).err());
  }

  @Test
  void unknownNumericsAreRefused() throws IOException {
    Files.writeString(checkpoint, Files.readString(checkpoint).replace("forecast-1", "forecast-9"));
    forecast(10).assertRefused("other numerics", "forecast-2");
  }
}
