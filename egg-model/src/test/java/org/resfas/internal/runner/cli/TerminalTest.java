package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.resfas.internal.Decks.assertMentions;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a simulation prints for a person. */
class TerminalTest {
  private static final String DECK = "examples/FIVE_SPOT.DATA";
  private static final String TABLE = "mean pressure";

  @TempDir Path folder;

  @Test
  void withoutFilesTheTableIsTheResult() {
    String out = Invocation.of("simulate", DECK).out();
    assertMentions(out, TABLE, "CONVERGED");
    assertFalse(out.contains("Wrote"), out);
  }

  @Test
  void withFilesTheirNamesReplaceTheTable() {
    Path summary = folder.resolve("wells.csv");
    String out = Invocation.of("simulate", DECK, "--summary", summary, "--eclipse", folder).out();
    assertMentions(
        out, "CONVERGED", "balance", "Wrote " + summary + ", " + folder.resolve("FIVE_SPOT."));
    assertFalse(out.contains(TABLE), out);
  }

  @Test
  void flowKeepsTheTableForItsPrintFile() throws IOException {
    String out = Invocation.of("flow", DECK, "--output-dir=" + folder).out();
    assertMentions(out, "CONVERGED", "Wrote");
    assertFalse(out.contains(TABLE), out);
    assertMentions(Files.readString(folder.resolve("FIVE_SPOT.PRT")), TABLE);
  }

  @Test
  void aFailedRunClaimsNoFiles() {
    String out =
        Invocation.of(
                "simulate",
                DECK,
                "--alpha=0.01",
                "--max-iterations=0",
                "--summary",
                folder.resolve("a.csv"))
            .out();
    assertMentions(out, "INCOMPLETE");
    assertFalse(out.contains("Wrote"), out);
  }
}
