package org.resfas.internal.runner.problem;

import java.nio.file.Path;
import java.util.Arrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Property;
import org.resfas.internal.deck.Realization;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.Memory;

/** The grid of a deck with each {@link Realization} of its permeability. */
public final class Realizations {
  private final int refinement;
  private final Diagnostics diagnostics;
  private final Deck original;
  private final Reservoir base;

  /** Reads a deck, whose permeability is 1 if it gives none. */
  public Realizations(Path deckFile, int refinement, Diagnostics diagnostics) {
    this.refinement = refinement;
    this.diagnostics = diagnostics;
    original = Deck.readGrid(deckFile, diagnostics);
    if (!original.arrays().has(Property.PERMX)) {
      Arrays.fill(original.arrays().edit(Property.PERMX, original.location()), 1);
    }
    Reservoir unrefined = Reservoir.of(original, diagnostics);
    Memory.require(unrefined.cells().count() * Math.pow(8, refinement), Memory.PLAIN);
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
    Deck deck = Realization.read(file, original, diagnostics).applyTo(original, diagnostics);
    return Reservoir.of(deck, quiet).refined(refinement);
  }
}
