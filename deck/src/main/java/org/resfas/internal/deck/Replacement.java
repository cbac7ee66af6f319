package org.resfas.internal.deck;

import java.util.Arrays;
import java.util.Map;
import java.util.Set;

/**
 * Gives arrays of a deck their final values. Unlike for a {@link Realization}, the deck's own edits
 * of them are passed over. What it computes from them follows.
 */
public final class Replacement {
  private static final Location WHERE = new Location("the given array", 0, "");

  private final Map<Property, double[]> given;
  private boolean permxWasRead;

  /** Whether the deck changes PERMX after reading it, so that its readers saw other values. */
  private boolean readersAreStale;

  private Replacement(Map<Property, double[]> given) {
    this.given = given;
  }

  /** Returns a deck with other arrays, each over the whole grid. */
  public static Deck apply(Deck base, Map<Property, double[]> given) {
    Replacement replacement = new Replacement(given);
    CellArrays arrays = new CellArrays(base.dimensions(), replacement::rewrite);
    given.forEach(
        (property, values) ->
            System.arraycopy(values, 0, arrays.edit(property, WHERE), 0, values.length));
    Deck deck = base.replay(arrays);
    if (given.containsKey(Property.PERMX)) {
      keepRatios(base.arrays(), arrays, given.keySet(), replacement.readersAreStale);
    }
    return deck;
  }

  /** Scales a PERMY or PERMZ with PERMX, if it is not given and did not follow, or always. */
  static void keepRatios(
      CellArrays original, CellArrays arrays, Set<Property> given, boolean always) {
    for (Property property : Property.PERMEABILITIES) {
      if (!given.contains(property)
          && original.has(property)
          && (always || Arrays.equals(original.values(property), arrays.values(property)))) {
        double[] before = original.values(Property.PERMX);
        double[] after = arrays.values(Property.PERMX);
        double[] own = original.values(property);
        Arrays.setAll(
            arrays.values(property), i -> before[i] > 0 ? own[i] * (after[i] / before[i]) : own[i]);
      }
    }
  }

  private Edit rewrite(Edit edit) {
    readersAreStale |= permxWasRead && edit.target() == Property.PERMX;
    permxWasRead |= edit.source() == Property.PERMX && edit.target() != Property.PERMX;
    return given.containsKey(edit.target())
        ? new Edit(WHERE, Edit.Kind.CHANGE, edit.target(), null, new int[0], (n, old) -> old)
        : edit;
  }
}
