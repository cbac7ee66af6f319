package org.resfas.internal.runner.problem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.resfas.internal.runner.deck.CellArrays;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Edit;
import org.resfas.internal.runner.deck.Location;
import org.resfas.internal.runner.deck.Property;
import org.resfas.internal.runner.deck.Units;
import org.resfas.internal.runner.grid.Reservoir;

/**
 * A deck with the permeability of other files. A file's arrays stand in for the deck's, however
 * that sets them, and its later edits apply. A PERMY or PERMZ that is neither given nor copied
 * keeps its ratio to PERMX.
 */
public final class Realizations {

  private final Path deckFile;
  private final int refinement;
  private final Diagnostics diagnostics;
  private final CellArrays original;
  private final Units units;
  private final Reservoir base;

  /** Reads a deck, whose permeability is 1 if it gives none. */
  public Realizations(Path deckFile, int refinement, Diagnostics diagnostics) {
    this.deckFile = deckFile;
    this.refinement = refinement;
    this.diagnostics = diagnostics;
    Deck deck = Deck.readGrid(deckFile, diagnostics);
    original = deck.arrays();
    units = deck.units();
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
    // The deck's warnings were given once already.
    Diagnostics quiet = diagnostics.quiet();
    return Reservoir.of(deck(file, arrays -> Deck.readInto(arrays, deckFile, quiet)), quiet)
        .refined(refinement);
  }

  /** Returns the deck with one file's permeability, given a way to read it into some arrays. */
  public Deck deck(Path file, Function<CellArrays, Deck> reader) {
    Map<Property, double[]> given = permeabilities(file);
    List<Substitution> substitutions = new ArrayList<>();
    given.forEach((property, values) -> substitutions.add(new Substitution(property, values)));
    CellArrays arrays =
        new CellArrays(original.dimensions(), edit -> rewritten(edit, substitutions));
    Location where = new Location(file.toString(), 0, "");
    substitutions.forEach(substitution -> substitution.start(arrays, where));
    Deck deck = reader.apply(arrays);
    substitutions.forEach(substitution -> substitution.finish(arrays, diagnostics));
    for (Property property : Property.PERMEABILITIES) {
      if (!given.containsKey(property) && isUnchanged(property, arrays)) {
        double[] before = original.values(Property.PERMX);
        double[] after = arrays.values(Property.PERMX);
        double[] own = arrays.edit(property, where);
        Arrays.setAll(own, i -> before[i] > 0 ? own[i] * (after[i] / before[i]) : own[i]);
      }
    }
    return deck;
  }

  private static Edit rewritten(Edit edit, List<Substitution> substitutions) {
    Edit result = edit;
    for (Substitution substitution : substitutions) {
      result = substitution.rewrite(result);
    }
    return result;
  }

  private boolean isUnchanged(Property property, CellArrays arrays) {
    return original.has(property)
        && Arrays.equals(original.values(property), arrays.values(property));
  }

  private Map<Property, double[]> permeabilities(Path file) {
    CellArrays arrays = new CellArrays(original.dimensions());
    Deck deck = Deck.readInto(arrays, file, diagnostics);
    deck.requireUnits(units);
    if (!arrays.has(Property.PERMX)) {
      throw deck.location().error("PERMX is missing");
    }
    Map<Property, double[]> given = new EnumMap<>(Property.class);
    for (Property property : Property.values()) {
      if (arrays.has(property) && Property.PERMEABILITIES.contains(property)) {
        given.put(property, arrays.values(property));
      } else if (arrays.has(property)) {
        diagnostics.warn(
            arrays.location(property), "only permeability is taken from a realization");
      }
    }
    if (arrays.editsDerived(List.of(Property.values()))) {
      diagnostics.warn(deck.location(), "only permeability is taken from a realization");
    }
    return given;
  }
}
