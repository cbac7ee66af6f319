package org.resfas.internal.runner.optimize;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.jobs.Backend;
import org.resfas.internal.jobs.Checkpoint;
import org.resfas.internal.jobs.Ledger;
import org.resfas.simulator.ReservoirModel;

/**
 * Has trials valued by the workers, each only once. A search depends on nothing but these
 * valuations, so it resumes by going its way again through those of a checkpoint.
 */
public final class Evaluator implements AutoCloseable {
  private final Ledger<Trial> ledger;
  private final Map<String, Valuation> known = new HashMap<>();
  private int resumed;

  /** Starts on a deck that has been read: as a model, and for its arrays. */
  public Evaluator(
      ValueJob job, ReservoirModel model, Deck deck, Backend backend, @Nullable Path checkpoint) {
    Checkpoint file = Checkpoint.open(checkpoint);
    try {
      file.claim(job.provenance(), List.of());
      ledger = new Ledger<>(backend.open(job, () -> job.start(model, deck)), file, Trial::key);
    } catch (RuntimeException e) {
      file.close();
      throw e;
    }
  }

  /** Returns the valuations in order, and tells what share of them is done. */
  List<Valuation> run(List<Trial> trials, DoubleConsumer progress) {
    List<String> keys = trials.stream().map(Trial::key).toList();
    Map<String, Trial> missing = new LinkedHashMap<>();
    for (int n = 0; n < keys.size(); n++) {
      if (!known.containsKey(keys.get(n))) {
        missing.put(keys.get(n), trials.get(n));
      }
    }
    AtomicInteger done = new AtomicInteger();
    List<Ledger.Entry> entries =
        ledger.run(
            List.copyOf(missing.values()),
            trial -> progress.accept((double) done.incrementAndGet() / missing.size()));
    int place = 0;
    for (String key : missing.keySet()) {
      Ledger.Entry entry = entries.get(place++);
      known.put(key, Valuation.decode(entry.result()));
      resumed += entry.resumed() ? 1 : 0;
    }
    return keys.stream().map(key -> Objects.requireNonNull(known.get(key))).toList();
  }

  /** Returns the number of simulations so far. */
  int simulations() {
    return known.size();
  }

  /** Returns how many of them the checkpoint gave. */
  int resumed() {
    return resumed;
  }

  @Override
  public void close() {
    try {
      ledger.session().close();
    } finally {
      ledger.checkpoint().close();
    }
  }
}
