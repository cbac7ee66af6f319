package org.resfas.internal.fluid;

import java.util.ArrayList;
import java.util.List;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Entry;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Property;
import org.resfas.internal.grid.ActiveCells;

/** Looks up the table that applies to each cell. */
final class Tables {
  private Tables() {}

  /** Returns the tables of a keyword, by region. One of defaults alone repeats the one before. */
  static List<Items> of(Deck deck, String keyword) {
    Entry entry =
        deck.last(keyword)
            .orElseThrow(
                () -> deck.location().error(keyword + " is missing, and simulate needs it"));
    if (entry.records().isEmpty()) {
      throw entry.location().error("too few values: there is no table");
    }
    List<Items> tables = new ArrayList<>();
    for (Items table : entry.records()) {
      boolean repeats = !table.hasAny(1, table.size()) && !tables.isEmpty();
      tables.add(repeats ? tables.get(tables.size() - 1) : table);
    }
    return tables;
  }

  /** Returns which of two keywords the deck has. It must have one, and not both. */
  static String either(Deck deck, String subject, String one, String other) {
    if (deck.has(one) == deck.has(other)) {
      throw deck.location()
          .error(
              subject
                  + " needs "
                  + one
                  + " or "
                  + other
                  + ", but the deck has "
                  + (deck.has(one) ? "both" : "neither"));
    }
    return deck.has(one) ? one : other;
  }

  /** Returns each active cell's region, counted from 0. */
  static int[] regions(Deck deck, Property property, ActiveCells cells, int tableCount) {
    int[] regions = new int[cells.count()];
    for (int cell = 0; cell < regions.length; cell++) {
      int region = (int) deck.arrays().required(property, cells.index(cell));
      if (region < 1 || region > tableCount) {
        throw deck.arrays()
            .location(property)
            .error(
                "cell "
                    + cells.dimensions().describe(cells.index(cell))
                    + " is in region "
                    + region
                    + ", but the tables run from 1 to "
                    + tableCount);
      }
      regions[cell] = region - 1;
    }
    return regions;
  }
}
