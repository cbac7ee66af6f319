package org.resfas.internal.runner.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.Decks;
import org.resfas.internal.input.Memory;

class PaperPresetTest {
  private static int cycles(int modes) {
    JsonNode result =
        Invocation.json(
            "solve",
            Decks.shared("data/egg/EGG27.DATA"),
            "--alpha=5",
            "--preset=paper",
            "--modes=" + modes);
    assertEquals(0, result.get("events").size());
    return result.get("iterations").asInt();
  }

  @Test
  void moreModesGiveFewerCyclesOnTheEgg() {
    int one = cycles(1);
    int five = cycles(5);
    assertTrue(five <= 8 && five <= 0.7 * one, one + " and " + five);
  }

  @Test
  void denseLevelsCountInTheMemoryGuard() {
    assertTrue(
        Memory.perCell(SolverOptions.paper()) > 1.4 * Memory.perCell(SolverOptions.defaults()));
    assertTrue(
        Memory.perCell(SolverOptions.paper().with(Option.MODES, 15))
            > Memory.perCell(SolverOptions.paper()));
  }
}
