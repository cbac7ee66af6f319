package org.resfas.internal.runner.problem;

import java.nio.file.Path;
import java.util.Arrays;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Property;
import org.resfas.internal.runner.grid.Reservoir;

/** The grid of a deck with each {@link Realization} of its permeability. */
public final class Realizations {
  private final Path deckFile;
  private final int refinement;
  private final Diagnostics diagnostics;
  private final Deck original;
  private final Reservoir base;

  /** Reads a deck, whose permeability is 1 if it gives none. */
  public Realizations(Path deckFile, int refinement, Diagnostics diagnostics) {
    this.deckFile = deckFile;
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
    Deck deck =
        Realization.read(file, original, diagnostics)
            .applyTo(original, arrays -> Deck.readInto(arrays, deckFile, quiet), diagnostics);
    return Reservoir.of(deck, quiet).refined(refinement);
  }
}
