package org.resfas.internal.runner.problem;

import java.io.Serializable;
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

  /** Returns a deck with this permeability, given a way to read it again into some arrays. */
  public Deck applyTo(Deck base, Function<CellArrays, Deck> reader, Diagnostics diagnostics) {
    List<Substitution> substitutions = new ArrayList<>();
    given.forEach((property, values) -> substitutions.add(new Substitution(property, values)));
    CellArrays arrays = new CellArrays(base.dimensions(), edit -> rewritten(edit, substitutions));
    Location where = new Location(file, 0, "");
    substitutions.forEach(substitution -> substitution.start(arrays, where));
    Deck deck = reader.apply(arrays);
    substitutions.forEach(substitution -> substitution.finish(arrays, diagnostics));
    CellArrays original = base.arrays();
    for (Property property : Property.PERMEABILITIES) {
      if (!given.containsKey(property)
          && original.has(property)
          && Arrays.equals(original.values(property), arrays.values(property))) {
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
}
