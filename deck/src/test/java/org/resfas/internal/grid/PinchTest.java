package org.resfas.internal.grid;

import static org.resfas.internal.Decks.DARCY;
import static org.resfas.internal.Decks.assertClose;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Decks;

/** Columns of 100 x 100 m cells. Whether the ends connect is as in the pinch-out tests of OPM. */
class PinchTest {
  @TempDir Path folder;

  /**
   * Returns the length of 100 mD rock that the connection of the two ends stands for; 0 if none.
   */
  private double length(String depths, String lines) {
    String[] corners = depths.split(" ", -1);
    int layers = corners.length / 2;
    String deck =
        "DIMENS\n 1 1 "
            + layers
            + " /\nCOORD\n 0 0 0 0 0 9 100 0 0 100 0 9 0 100 0 0 100 9 100 100 0 100 100 9 /\nZCORN\n 4*"
            + String.join(" 4*", corners)
            + " /\nEQUALS\n PERMX 100 /\n PERMZ 100 /\n PORO 0.2 /\n/\n"
            + lines.replace(';', '\n');
    Double found = Decks.connections(Decks.reservoir(folder, deck)).get("1," + layers);
    return found == null ? 0 : DARCY * 100 * 1e4 / found;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      MINPV; 600 /                                               | 0
      MINPV; 600 /;PINCH; /                                      | 2
      MINPV; 600 /;PINCHOUT                                      | 2
      MINPV; 600 /;PINCH; /;NONNC                                | 0
      MINPV; 600 /;PINCH; 2* 0.4 /                               | 0
      MINPV; 600 /;PINCH; 0.001 NOGAP /                          | 0
      MINPV; 600 /;PINCH; 0.3 NOGAP /                            | 0
      MINPV; 600 /;PINCH; 0.6 NOGAP /                            | 2
      ACTNUM; 1 0 0 1 /;PINCH; 0.2 /                             | 0
      ACTNUM; 1 0 0 1 /;PINCH; 0.3 /                             | 2
      MINPV; 600 /;PINCH; /;PERMZ; 100 0 0 100 /                 | 2
      MINPV; 600 /;PINCH; 3* ALL /;PERMZ; 100 0 0 100 /          | 0
      MINPV; 600 /;PINCH; 3* ALL /;PERMZ; 100 50 25 100 /        | 3.5
      MINPV; 600 /;PINCH; 3* ALL ALL /;MULTZ; 1 0.5 1 1 /        | 2.75
      MINPV; 600 /;PINCH; 3* ALL /;EDIT;MULTIPLY; TRANZ 0.5 4* 2 2 /;/ | 2.75
      MINPV; 600 /;PINCH; /;MULTZ; 0.5 0.1 1 1 /                 | 4
      MINPV; 600 /;PINCH; 4* ALL /;MULTZ; 0.5 0.1 1 1 /          | 20
      MINPV; 600 /;PINCH; 4* ALL /;MULTZ-; 1 1 0 1 /             | 0
      """)
  void twoThinCells(String lines, double length) {
    assertClose(length, length("0 2 2 2.25 2.25 2.5 2.5 4.5", lines), 1e-6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0 2 3 5     | NOECHO                                  | 2
      0 2 3 5     | PINCH; /                                | 2
      0 2 3 5     | PINCH; 2* 0.9 /                         | 0
      0 2 2 2 2 4 | MINPV; 1 /                              | 0
      0 2 2 2 2 4 | PINCH; /                                | 2
      0 2 2 2 2 4 | PINCH; 3* ALL /;PERMZ; 100 0 100 /      | 2
      0 2 2 2 2 4 | PINCH; 4* ALL /;MULTZ; 1 0 1 /          | 0
      """)
  void voidsAndCollapsedCells(String depths, String lines, double length) {
    assertClose(length, length(depths, lines), 1e-6);
  }
}
