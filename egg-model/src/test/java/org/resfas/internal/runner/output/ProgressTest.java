package org.resfas.internal.runner.output;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.resfas.internal.Decks;

class ProgressTest {
  @Test
  void showsOnATerminalOnceWorkDragsOn() {
    PrintStream usual = System.err;
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    System.setErr(new PrintStream(screen, true, StandardCharsets.UTF_8));
    System.setProperty("resfas.terminal", "true");
    try (Progress progress = new Progress("fas")) {
      progress.monitor(1e-8).onIteration(3, 0.99e-4);
      assertTimeoutPreemptively(
          Duration.ofMinutes(1),
          () -> {
            while (screen.size() == 0) {
              Thread.sleep(50);
            }
          });
    } finally {
      System.clearProperty("resfas.terminal");
      System.setErr(usual);
    }
    Decks.assertMentions(screen.toString(StandardCharsets.UTF_8), "fas", "50%", "iteration 3");
  }
}
