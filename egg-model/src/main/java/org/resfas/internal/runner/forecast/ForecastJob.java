package org.resfas.internal.runner.forecast;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.jobs.Fingerprint;
import org.resfas.internal.jobs.Job;
import org.resfas.internal.jobs.Provenance;
import org.resfas.internal.jobs.Settings;
import org.resfas.internal.runner.InputException;
import org.resfas.internal.runner.deck.CellArrays;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Snapshot;
import org.resfas.internal.runner.problem.Realization;
import org.resfas.internal.runner.simulate.History;
import org.resfas.internal.runner.simulate.Simulator;

/**
 * Takes realizations to their {@link Member}s, each on one thread and on a set-up of its own.
 *
 * @param deck the main one of the files
 */
public record ForecastJob(
    Snapshot files,
    String deck,
    double alpha,
    double maxStep,
    String method,
    Map<String, String> settings)
    implements Job<Realization> {
  /**
   * Renamed by any change that moves a curve by more than its accuracy, so that no run mixes two.
   */
  private static final String NUMERICS = "forecast-1";

  Provenance provenance() {
    Fingerprint print =
        new Fingerprint().add("forecast").add(method).add(new double[] {alpha, maxStep});
    // A flood has a default tolerance of its own, so the plugin's is a choice here.
    Settings.addTo(print, settings).add(Boolean.toString(options().isSet(Option.TOLERANCE)));
    files.contents().forEach(print::add);
    return new Provenance(print.hex(), NUMERICS);
  }

  static String key(Realization realization) {
    Fingerprint print = new Fingerprint();
    realization.given().forEach((property, values) -> print.add(property.keyword()).add(values));
    return print.hex();
  }

  @Override
  public Worker<Realization> start() {
    // The driver has read the deck, and has given its warnings and refusals.
    Diagnostics quiet = new Diagnostics(keyword -> true, warning -> {});
    Function<CellArrays, Deck> reader = arrays -> Deck.readAll(files, Path.of(deck), arrays, quiet);
    Deck base = Deck.readAll(files, Path.of(deck), null, quiet);
    return new Worker<>() {
      @Override
      public byte[] run(Realization realization) {
        long start = System.nanoTime();
        try {
          History history =
              Simulator.read(found -> realization.applyTo(base, reader, found), alpha, quiet)
                  .run(
                      SolverProvider.named(method),
                      options(),
                      maxStep,
                      (share, state, hierarchy) -> {});
          return Member.of(history, (System.nanoTime() - start) / 1e9).encode();
        } catch (InputException | IllegalArgumentException | ArithmeticException refused) {
          return Member.refused(refused).encode();
        }
      }

      @Override
      public void close() {}
    };
  }

  private SolverOptions options() {
    return SolverOptions.fromMap(settings).with(Option.THREADS, 1);
  }
}
