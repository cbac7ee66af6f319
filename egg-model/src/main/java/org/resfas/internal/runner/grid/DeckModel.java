package org.resfas.internal.runner.grid;

import java.util.ArrayList;
import java.util.List;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Location;
import org.resfas.internal.runner.deck.Units;

/**
 * All that a deck says about its grid, before any refinement.
 *
 * @param location the deck, for errors about something that it lacks
 */
record DeckModel(
    String title,
    Location location,
    Units units,
    Geometry geometry,
    Pores pores,
    Rock rock,
    VerticalLinks vertical,
    List<Nnc> nncs) {
  /** A connection that the deck gives, between two indices, without the Darcy constant. */
  record Nnc(int from, int to, double transmissibility) {}

  static DeckModel of(Deck deck, Diagnostics diagnostics) {
    Geometry geometry =
        deck.last("COORD", "ZCORN").isPresent()
            ? CornerPointGrid.of(deck, diagnostics)
            : CartesianGrid.of(deck, diagnostics);
    Pores pores = Pores.of(deck, geometry);
    Rock rock = new Rock(deck, pores.cells(), diagnostics);
    VerticalLinks vertical = new VerticalLinks(deck, geometry, pores, rock, diagnostics);
    return new DeckModel(
        deck.title(),
        deck.location(),
        deck.units(),
        geometry,
        pores,
        rock,
        vertical,
        nncs(deck, pores.cells(), diagnostics));
  }

  private static List<Nnc> nncs(Deck deck, ActiveCells cells, Diagnostics diagnostics) {
    List<Nnc> nncs = new ArrayList<>();
    double darcy = deck.units().darcy();
    for (Items given : deck.records("NNC")) {
      int from =
          given
              .atMost(17)
              .cell(cells.dimensions(), given.integer(1), given.integer(2), given.integer(3));
      int to = given.cell(cells.dimensions(), given.integer(4), given.integer(5), given.integer(6));
      if (from == to) {
        throw given.error("it joins cell " + cells.dimensions().describe(from) + " to itself");
      }
      double transmissibility = given.nonNegative(7, "the transmissibility", 0);
      if (cells.at(from) < 0 || cells.at(to) < 0) {
        diagnostics.warn(given.location(), "this connection has an inactive cell, and is left out");
      } else if (transmissibility > 0) {
        nncs.add(new Nnc(from, to, transmissibility / darcy));
      }
    }
    return nncs;
  }
}
