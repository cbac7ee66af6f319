package org.resfas.internal.runner.fluid;

import java.util.ArrayList;
import java.util.List;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Entry;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Property;
import org.resfas.internal.runner.grid.ActiveCells;

/** Looks up the table that applies to each cell. */
final class Tables {
  private Tables() {}

  /** Returns the tables of a keyword, by region. An empty one repeats the one before. */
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
      tables.add(table.size() == 0 && !tables.isEmpty() ? tables.get(tables.size() - 1) : table);
    }
    return tables;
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
