package org.resfas.internal.fluid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.resfas.api.PermeabilityLaw;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Entry;
import org.resfas.internal.deck.Property;
import org.resfas.internal.grid.ActiveCells;

/** Reads the tables of ROCK or ROCKTAB, and which cells they apply to. */
final class Rocks {
  private Rocks() {}

  /**
   * Tables go by the array that ROCKOPTS names, but those of ROCKTAB by ROCKNUM if there is one.
   */
  static int[] regions(Deck deck, ActiveCells cells, int tables, Diagnostics diagnostics) {
    boolean tabulated = deck.has("ROCKTAB");
    boolean byRocknum = tabulated && (deck.arrays().has(Property.ROCKNUM) || tables == 1);
    Property array =
        deck.record("ROCKOPTS")
            .filter(items -> items.has(3) && items.word(3).matches("SATNUM|ROCKNUM"))
            .map(items -> Property.valueOf(items.word(3)))
            .orElse(Property.PVTNUM);
    if (!deck.has("ROCK", "ROCKTAB")) {
      return new int[cells.count()];
    }
    int[] regions = Tables.regions(deck, byRocknum ? Property.ROCKNUM : array, cells, tables);
    diagnostics.disputed(
        deck.location(),
        tabulated && !byRocknum ? Arrays.stream(regions).filter(region -> region > 0).count() : 0,
        "cells take their ROCKTAB by "
            + array
            + ", as in OPM Flow; without ROCKNUM, Eclipse may give them the first");
    return regions;
  }

  static List<Compaction> of(Deck deck, double alpha, Diagnostics diagnostics) {
    Optional<Entry> table = deck.last("ROCKTAB");
    if (table.isPresent()) {
      if (alpha != 0) {
        throw table
            .get()
            .location()
            .error("this table gives the stress sensitivity, so --alpha cannot be used");
      }
      deck.last("ROCK")
          .ifPresent(
              rock ->
                  diagnostics.unsupported(rock.location(), "ROCK beside ROCKTAB is not supported"));
      return Tables.of(deck, "ROCKTAB").stream().map(Compaction::ofTable).toList();
    }
    if (deck.last("ROCK").isPresent()) {
      return Tables.of(deck, "ROCK").stream()
          .map(rock -> Compaction.ofRock(rock, alpha, deck.units()))
          .toList();
    }
    if (alpha != 0) {
      throw deck.location().error("ROCK is missing, and --alpha needs its reference pressure");
    }
    return List.of(new Compaction(PermeabilityLaw.constant(), PermeabilityLaw.constant()));
  }
}
