package org.resfas.internal.grid;

import java.util.List;
import java.util.Optional;
import org.resfas.internal.deck.CellArrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Location;
import org.resfas.internal.deck.Property;
import org.resfas.internal.deck.Units;

/**
 * All that a deck says about its grid, before any refinement.
 *
 * @param location the deck, for errors about something that it lacks
 * @param depths those of the centres if the deck edits them, and otherwise empty
 */
record DeckModel(
    String title,
    Location location,
    Units units,
    Optional<MapAxes> mapAxes,
    CellArrays arrays,
    Geometry geometry,
    double[] depths,
    FaceRule rule,
    Pores pores,
    Rock rock,
    VerticalLinks vertical,
    RegionMultipliers regions,
    ConnectionEdits edits) {
  static DeckModel of(Deck deck, Diagnostics diagnostics) {
    FaceRule rule = FaceRule.of(deck, diagnostics);
    Geometry geometry =
        deck.has("COORD", "ZCORN")
            ? CornerPointGrid.of(deck, diagnostics)
            : CartesianGrid.of(deck, rule, diagnostics);
    Pores pores = Pores.of(deck, geometry, diagnostics);
    Rock rock = new Rock(deck, pores.cells(), diagnostics);
    diagnostics.disputed(
        deck.location(),
        rule.differences(geometry, pores.cells(), rock),
        "connections join cells that differ in depth, thickness or NTG. They follow Eclipse's "
            + rule
            + "; OPM Flow takes the overlap of the faces, which NEWTRAN asks for");
    DeckModel plain =
        new DeckModel(
            deck.title(),
            deck.location(),
            deck.units(),
            MapAxes.of(deck),
            deck.arrays(),
            geometry,
            deck.arrays().editsDerived(List.of(Property.DEPTH))
                ? deck.arrays().values(Property.DEPTH)
                : new double[0],
            rule,
            pores,
            rock,
            new VerticalLinks(deck, geometry, pores, rock, diagnostics),
            new RegionMultipliers(deck, pores.cells()),
            new ConnectionEdits(deck.dimensions()));
    return plain.with(new ConnectionEdits(deck, plain, diagnostics));
  }

  private DeckModel with(ConnectionEdits other) {
    return new DeckModel(
        title, location, units, mapAxes, arrays, geometry, depths, rule, pores, rock, vertical,
        regions, other);
  }
}
