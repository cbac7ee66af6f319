package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.resfas.internal.Decks;

class ForecastWarningsTest {
  @Test
  void membersWarningsComeInOneLineForEachKindEvenFromACheckpoint(@TempDir Path folder)
      throws IOException {
    String deck = Files.readString(Path.of("src/test/resources/forecast-1/ROW.DATA"));
    Path file =
        Decks.write(folder, "ROW.DATA", deck.replaceFirst("TSTEP", "WECON\n '*' 10 /\n/\nTSTEP"));
    List<Object> args = new ArrayList<>(List.of("ensemble", file));
    for (int value : new int[] {100, 1, 2}) {
      args.add(Decks.write(folder, value + ".INC", "PERMX\n 4*" + value + " /\n"));
    }
    args.addAll(List.of("--simulate", "--json", "--checkpoint", folder.resolve("row.ckpt")));
    for (boolean resumed : new boolean[] {false, true}) {
      Invocation run = Invocation.of(args.toArray());
      assertEquals(resumed, run.parsed().at("/realizations/1/resumed").asBoolean());
      assertEquals(
          "all 2 report steps converged", run.parsed().at("/realizations/1/message").asText());
      assertEquals(1, run.err().lines().count(), run.err());
      Decks.assertMentions(run.err(), "warning: in 2 of 3 realizations", "1.INC: well P is closed");
    }
  }
}
