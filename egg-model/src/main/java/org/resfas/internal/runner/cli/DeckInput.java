package org.resfas.internal.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Snapshot;
import org.resfas.internal.deck.Sources;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.runner.problem.SourceFiles;
import org.resfas.internal.runner.problem.WellHead;
import org.resfas.simulator.ReservoirModel;

/**
 * A deck that has been read to be simulated.
 *
 * @param files those that were opened for it
 * @param keywords what it says, if anything is drawn
 */
record DeckInput(ReservoirModel model, List<Path> files, Optional<Deck> keywords) {
  static DeckInput read(Path deck, double alpha, boolean draws, CommonOptions common) {
    // A pipe cannot be read a second time.
    Snapshot copy = new Snapshot();
    SourceFiles sources = new SourceFiles(draws ? copy.recorder() : Sources.DISK);
    ReservoirModel model = ReservoirModel.read(deck, common.deckOptions(alpha, sources));
    return new DeckInput(
        model,
        sources.opened(),
        draws ? Optional.of(Deck.readAll(copy, deck, Diagnostics.silent())) : Optional.empty());
  }

  /** Returns the heads of the wells, if anything is drawn. */
  List<WellHead> wells() {
    return keywords.map(WellHead::of).orElse(List.of());
  }

  /** Works out the shapes of the cells, if anything is drawn. */
  Optional<Reservoir> grid() {
    return keywords.map(deck -> Reservoir.of(deck, Diagnostics.silent()));
  }
}
