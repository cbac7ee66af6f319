package org.resfas.internal.deck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.resfas.internal.Decks.BOXES;
import static org.resfas.internal.Decks.assertMentions;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.internal.Decks;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.InputException;

class MarginsTest {
  @TempDir Path folder;

  private Reservoir read(String columns, String values) {
    Decks.write(folder, "n", "NTG\n" + values + "\n/\n");
    return Decks.reservoir(folder, BOXES + "COLUMNS\n" + columns + " /\n INCLUDE\n 'n' /\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "4*0.5 4*0.5",
        "8*0.5 -- a long comment",
        "8*0.5 / a long remark",
        "8*0.5            "
      })
  void columnsThatCutOffNoDataChangeNothing(String values) {
    assertEquals(0.5, read("1 11", values).netToGross(7));
  }

  @ParameterizedTest
  @CsvSource({"1 11, 4*0.5 4*0.55, n:2", "1 11, 4*0.5 4*0.5 /, n:2", "2 80, 8*0.5, n:1"})
  void columnsThatCutOffDataAreRefused(String columns, String values, String place) {
    assertMentions(
        assertThrows(InputException.class, () -> read(columns, values)).getMessage(),
        place + ": COLUMNS");
  }
}
