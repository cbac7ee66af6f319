package org.resfas.internal.deck;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The permeability of one file. Its arrays stand in for a deck's, however that sets them, and the
 * deck's later edits apply. A PERMY or PERMZ that is neither given nor copied keeps its ratio to
 * PERMX.
 */
public record Realization(String file, Map<Property, double[]> given) implements Serializable {
  /** Reads a file for a deck. */
  public static Realization read(Path file, Deck base, Diagnostics diagnostics) {
    CellArrays arrays = new CellArrays(base.dimensions());
    Deck deck = Deck.readInto(arrays, file, diagnostics);
    deck.requireUnits(base.units());
    if (!arrays.has(Property.PERMX)) {
      throw deck.location().error("PERMX is missing");
    }
    Map<Property, double[]> given = new EnumMap<>(Property.class);
    for (Property property : Property.values()) {
      if (arrays.has(property) && Property.PERMEABILITIES.contains(property)) {
        given.put(property, arrays.values(property));
      } else if (arrays.has(property) || arrays.editsDerived(List.of(property))) {
        diagnostics.warn(
            deck.location(),
            "only permeability is taken from a realization, not " + property.keyword());
      }
    }
    return new Realization(file.toString(), given);
  }

  /** Returns a deck with this permeability. */
  public Deck applyTo(Deck base, Diagnostics diagnostics) {
    List<Substitution> substitutions = new ArrayList<>();
    given.forEach((property, values) -> substitutions.add(new Substitution(property, values)));
    CellArrays arrays = new CellArrays(base.dimensions(), edit -> rewritten(edit, substitutions));
    Location where = new Location(file, 0, "");
    substitutions.forEach(substitution -> substitution.start(arrays, where));
    Deck deck = base.replay(arrays);
    substitutions.forEach(substitution -> substitution.finish(arrays, diagnostics));
    Replacement.keepRatios(base.arrays(), arrays, given.keySet(), false);
    return deck;
  }

  /** Returns PERMX, PERMY and PERMZ of that deck. PERMX takes the place of one that it lacks. */
  public Map<Property, double[]> permeabilities(Deck base, Diagnostics diagnostics) {
    CellArrays arrays = applyTo(base, diagnostics).arrays();
    Map<Property, double[]> found = new EnumMap<>(Property.class);
    for (Property property : Property.PERMEABILITIES) {
      found.put(property, arrays.values(arrays.has(property) ? property : Property.PERMX));
    }
    return found;
  }

  private static Edit rewritten(Edit edit, List<Substitution> substitutions) {
    Edit result = edit;
    for (Substitution substitution : substitutions) {
      result = substitution.rewrite(result);
    }
    return result;
  }
}
