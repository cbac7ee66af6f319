package org.resfas.internal.runner.problem;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.resfas.internal.runner.deck.CellArrays;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Location;
import org.resfas.internal.runner.deck.Property;
import org.resfas.internal.runner.grid.Reservoir;

/**
 * A deck with the permeability of other files. A file's arrays stand in for the deck's where that
 * lists them, so its later edits apply. A PERMY or PERMZ that is neither given nor copied keeps its
 * ratio to PERMX.
 */
public final class Realizations {
  private static final List<Property> PERMEABILITIES =
      List.of(Property.PERMX, Property.PERMY, Property.PERMZ);

  private final Path deckFile;
  private final int refinement;
  private final Diagnostics diagnostics;
  private final CellArrays original;
  private final Reservoir base;

  /** Reads a deck, whose permeability is 1 if it gives none. */
  public Realizations(Path deckFile, int refinement, Diagnostics diagnostics) {
    this.deckFile = deckFile;
    this.refinement = refinement;
    this.diagnostics = diagnostics;
    Deck deck = Deck.readGrid(deckFile, diagnostics);
    original = deck.arrays();
    if (!original.has(Property.PERMX)) {
      Arrays.fill(original.edit(Property.PERMX, deck.location()), 1);
    }
    Reservoir unrefined = Reservoir.of(deck, diagnostics);
    SteadyFlow.requireMemory(unrefined.cells().count() * Math.pow(8, refinement));
    base = unrefined.refined(refinement);
  }

  /** Returns the deck's own reservoir. */
  public Reservoir base() {
    return base;
  }

  /** Returns the reservoir with one file's permeability. */
  public Reservoir read(Path file) {
    Map<Property, double[]> given = permeabilities(file);
    // The deck's warnings were given once already.
    Diagnostics quiet = new Diagnostics(diagnostics.ignoreUnsupported(), warning -> {});
    CellArrays arrays = new CellArrays(original.dimensions(), given);
    Deck deck = Deck.readInto(arrays, deckFile, quiet);
    Location where = new Location(file.toString(), 0, "");
    for (Property property : PERMEABILITIES) {
      double[] values = given.get(property);
      if (values != null && !arrays.wasListed(property)) {
        System.arraycopy(values, 0, arrays.edit(property, where), 0, values.length);
      } else if (values == null && isUnchanged(property, arrays)) {
        double[] before = original.values(Property.PERMX);
        double[] after = arrays.values(Property.PERMX);
        double[] own = arrays.edit(property, where);
        Arrays.setAll(own, i -> before[i] > 0 ? own[i] * (after[i] / before[i]) : own[i]);
      }
    }
    return Reservoir.of(deck, quiet).refined(refinement);
  }

  private boolean isUnchanged(Property property, CellArrays arrays) {
    return original.has(property)
        && Arrays.equals(original.values(property), arrays.values(property));
  }

  private Map<Property, double[]> permeabilities(Path file) {
    CellArrays arrays = new CellArrays(original.dimensions());
    Location whole = Deck.readInto(arrays, file, diagnostics).location();
    if (!arrays.has(Property.PERMX)) {
      throw whole.error("PERMX is missing");
    }
    Map<Property, double[]> given = new EnumMap<>(Property.class);
    for (Property property : Property.values()) {
      if (arrays.has(property) && PERMEABILITIES.contains(property)) {
        given.put(property, arrays.values(property));
      } else if (arrays.has(property)) {
        diagnostics.warn(
            arrays.location(property), "only permeability is taken from a realization");
      }
    }
    return given;
  }
}
