package org.resfas.internal.schedule;

import java.nio.file.Path;
import java.util.List;
import org.resfas.internal.Decks;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.grid.Reservoir;

/** Reads schedules for tests. */
public final class Schedules {
  /** A column of three cells at depths 1005, 1015 and 1025, all perforated by the well W. */
  private static final String COLUMN =
      "DIMENS; 1 1 3 /;OIL;WATER;START; 1 JAN 2025 /;GRID;"
          + "EQUALS; DX 100 /; DY 100 /; DZ 10 /; PERMX 100 /; PERMY 100 /; PERMZ 100 /; PORO 0.2 /;/;"
          + "TOPS; 1000 /;SCHEDULE;WELSPECS; W G 1 1 /;/;COMPDAT; W 2* 1 3 /;/;";

  private Schedules() {}

  /** Returns the report steps of some lines, which semicolons separate. */
  public static List<Schedule.Step> read(Path folder, String lines, Diagnostics diagnostics) {
    Path file = Decks.write(folder, "CASE.DATA", (COLUMN + lines).replace(';', '\n'));
    Deck deck = Deck.readAll(file, diagnostics);
    return Schedule.read(deck, Reservoir.of(deck, diagnostics), diagnostics);
  }
}
