package org.resfas.internal.runner.problem;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.deck.Items;
import org.resfas.internal.input.InputException;

/**
 * Where WELSPECS first puts a well. Its place is a share of the grid, and so survives refinement.
 *
 * @param alongI from 0 to 1
 * @param alongJ from 0 to 1
 */
public record WellHead(String name, double alongI, double alongJ) {
  /** Returns the wells of a deck whose schedule has been read. */
  public static List<WellHead> of(Deck deck) {
    Dimensions grid = deck.dimensions();
    Map<String, WellHead> heads = new LinkedHashMap<>();
    for (Items well : deck.records("WELSPECS")) {
      if (well.has(3) && well.has(4)) {
        double alongI = (well.integer(3) - 0.5) / grid.nx();
        double alongJ = (well.integer(4) - 0.5) / grid.ny();
        if (alongI > 0 && alongI < 1 && alongJ > 0 && alongJ < 1) {
          heads.putIfAbsent(well.name(1), new WellHead(well.name(1), alongI, alongJ));
        }
      }
    }
    return List.copyOf(heads.values());
  }

  /**
   * Reads the wells for a steady problem. That needs only the grid, so a schedule that cannot be
   * read, or a pipe that has been read already, gives none.
   */
  public static List<WellHead> readIfAny(@Nullable Path deck) {
    if (deck == null || !Files.isRegularFile(deck)) {
      return List.of();
    }
    try {
      return of(Deck.readAll(deck, Diagnostics.silent()));
    } catch (InputException unreadable) {
      return List.of();
    }
  }
}
