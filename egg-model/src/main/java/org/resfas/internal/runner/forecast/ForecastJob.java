package org.resfas.internal.runner.forecast;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Realization;
import org.resfas.internal.deck.Snapshot;
import org.resfas.internal.input.InputException;
import org.resfas.internal.jobs.Fingerprint;
import org.resfas.internal.jobs.Job;
import org.resfas.internal.jobs.Provenance;
import org.resfas.internal.jobs.Settings;
import org.resfas.internal.runner.problem.SourceFiles;
import org.resfas.internal.runner.solve.History;
import org.resfas.simulator.DeckOptions;
import org.resfas.simulator.ReservoirModel;
import org.resfas.simulator.Simulation;
import org.resfas.simulator.SimulationOptions;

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
    boolean fixedSteps,
    String method,
    Map<String, String> settings)
    implements Job<Realization> {
  /** Renamed by any change that moves a curve by more than its accuracy, so that a mix is seen. */
  static final String NUMERICS = "forecast-2";

  Provenance provenance() {
    return new Provenance(fingerprint().hex(), NUMERICS, new double[0], List.of("forecast-1"));
  }

  /** Returns a digest of the deck and the options, to which more may be added. */
  public Fingerprint fingerprint() {
    Fingerprint print =
        new Fingerprint().add("forecast").add(method).add(new double[] {alpha, maxStep});
    if (fixedSteps) {
      print.add("fixed steps");
    }
    // A flood has a default tolerance of its own, so the plugin's is a choice here.
    Settings.addTo(print, settings).add(Boolean.toString(options().isSet(Option.TOLERANCE)));
    files.contents().forEach(print::add);
    return print;
  }

  /** Returns a digest of a realization. */
  public static String key(Realization realization) {
    Fingerprint print = new Fingerprint();
    realization.given().forEach((property, values) -> print.add(property.keyword()).add(values));
    return print.hex();
  }

  @Override
  public Worker<Realization> start() {
    return start(readModel(), readDeck());
  }

  /** Reads the deck quietly, since the driver has given its warnings and refusals. */
  public ReservoirModel readModel() {
    DeckOptions quiet =
        DeckOptions.defaults()
            .withAlpha(alpha)
            .withIgnored(keyword -> true)
            .withFiles(new SourceFiles(files));
    return ReservoirModel.read(Path.of(deck), quiet);
  }

  /** The same, for its arrays. */
  public Deck readDeck() {
    return Deck.readAll(files, Path.of(deck), Diagnostics.silent());
  }

  /** Returns a worker for a process that has read the deck: as a model, and for its arrays. */
  public Worker<Realization> start(ReservoirModel model, Deck base) {
    return new Worker<>() {
      @Override
      public byte[] run(Realization realization) {
        long start = System.nanoTime();
        try (Simulation simulation =
            new Simulation(realize(model, base, realization), simulationOptions(false))) {
          History history = History.of(simulation, reports -> {});
          return Member.of(history, (System.nanoTime() - start) / 1e9).encode();
        } catch (InputException | IllegalArgumentException | ArithmeticException refused) {
          return Member.refused(refused).encode();
        }
      }

      @Override
      public void close() {}
    };
  }

  /** Returns a deck's model with the permeability of a realization. */
  public static ReservoirModel realize(ReservoirModel model, Deck base, Realization realization) {
    List<double[]> byAxis =
        List.copyOf(realization.permeabilities(base, Diagnostics.silent()).values());
    return model.withPermeability(byAxis.get(0), byAxis.get(1), byAxis.get(2));
  }

  /** Returns the options of a simulation that has the machine to itself, or else one thread. */
  public SimulationOptions simulationOptions(boolean alone) {
    return SimulationOptions.defaults()
        .withMethod(method)
        .withSolver(alone ? options() : options().with(Option.THREADS, 1))
        .withMaxStep(maxStep)
        .withFixedSteps(fixedSteps)
        .withDeckVectors(false);
  }

  private SolverOptions options() {
    return SolverOptions.fromMap(settings);
  }
}
