package org.resfas.internal.runner.optimize;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.resfas.api.Status;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.input.InputException;
import org.resfas.internal.jobs.Fingerprint;
import org.resfas.internal.jobs.Job;
import org.resfas.internal.jobs.Provenance;
import org.resfas.internal.runner.forecast.ForecastJob;
import org.resfas.internal.runner.forecast.Member;
import org.resfas.internal.runner.optimize.ControlSpace.Unknown;
import org.resfas.simulator.ReservoirModel;
import org.resfas.simulator.Simulation;
import org.resfas.simulator.SimulationGradient;
import org.resfas.simulator.SimulationOptions;
import org.resfas.simulator.StepFailedException;

/**
 * Takes trials to their valuations.
 *
 * @param forecast the deck, and how it is simulated
 * @param alone whether only one simulation runs at a time
 */
public record ValueJob(ForecastJob forecast, ControlSpace controls, Prices prices, boolean alone)
    implements Job<Trial> {
  /** The status of a run that has no gradient, whatever its controls. */
  static final String UNSUPPORTED = "UNSUPPORTED";

  /** Renamed by any change that moves a value or a gradient by more than its accuracy. */
  private static final String NUMERICS = "optimize-1";

  Provenance provenance() {
    Fingerprint print =
        forecast
            .fingerprint()
            .add(controls.ends())
            .add(
                new double[] {prices.oil(), prices.water(), prices.injection(), prices.discount()});
    for (Control control : controls.controls()) {
      print.add(control.name()).add(new double[] {control.low(), control.high()});
    }
    return new Provenance(print.hex(), NUMERICS);
  }

  @Override
  public Worker<Trial> start() {
    return start(forecast.readModel(), forecast.readDeck());
  }

  /** Returns a worker for a process that has read the deck: as a model, and for its arrays. */
  Worker<Trial> start(ReservoirModel model, Deck base) {
    return new Worker<>() {
      @Override
      public byte[] run(Trial trial) {
        return attempt(model, base, trial).encode();
      }

      @Override
      public void close() {}
    };
  }

  private Valuation attempt(ReservoirModel model, Deck base, Trial trial) {
    SimulationOptions options = forecast.simulationOptions(alone);
    if (trial.steps().length > 0) {
      options = options.withTimeSteps(trial.steps());
    }
    try (Simulation simulation =
        new Simulation(
            trial.realization().given().isEmpty()
                ? model
                : ForecastJob.realize(model, base, trial.realization()),
            options.withStoredStates(trial.withGradient()))) {
      return value(simulation, trial);
    } catch (StepFailedException failure) {
      return Valuation.failed(failure.status().name(), failure);
    } catch (ArithmeticException failure) {
      return Valuation.failed(Status.STALLED.name(), failure);
    } catch (UnsupportedOperationException refusal) {
      return Valuation.failed(UNSUPPORTED, refusal);
    } catch (InputException | IllegalArgumentException refusal) {
      return Valuation.failed(Member.BAD_INPUT, refusal);
    }
  }

  private Valuation value(Simulation simulation, Trial trial) {
    boolean own = trial.x().length == 0;
    for (int report = 0; !simulation.isFinished(); report++) {
      if (!own) {
        steer(simulation, trial.x(), report);
      }
      simulation.step();
    }
    Map<String, double[]> weights = prices.weights(simulation.model());
    double value = 0;
    for (Map.Entry<String, double[]> total : weights.entrySet()) {
      double[] series = simulation.summary(total.getKey());
      value +=
          IntStream.range(0, series.length).mapToDouble(n -> series[n] * total.getValue()[n]).sum();
    }
    double[] none = {};
    return new Valuation(
        Status.CONVERGED.name(),
        value,
        own
            ? peaks(simulation)
            : trial.withGradient() ? slopes(simulation.gradient(weights)) : none,
        own ? simulation.timeSteps() : none,
        Member.firstOfEachKind(simulation.warnings()));
  }

  private void steer(Simulation simulation, double[] x, int report) {
    List<Unknown> unknowns = controls.unknowns();
    for (int i : controls.at(report)) {
      Control control = unknowns.get(i).control();
      simulation.setLimit(control.well(), control.limit(), unknowns.get(i).limit(x[i]));
    }
  }

  private double[] slopes(SimulationGradient gradient) {
    return controls.unknowns().stream()
        .mapToDouble(
            unknown -> {
              double[] byReport =
                  gradient.limit(unknown.control().well(), unknown.control().limit());
              return unknown.range()
                  * unknown.reports().stream().mapToDouble(n -> byReport[n]).sum();
            })
        .toArray();
  }

  private double[] peaks(Simulation simulation) {
    return controls.unknowns().stream().mapToDouble(unknown -> peak(simulation, unknown)).toArray();
  }

  private static double peak(Simulation simulation, Unknown unknown) {
    Control control = unknown.control();
    boolean injects = simulation.model().injects(control.well(), unknown.reports().get(0));
    double[] series = simulation.summary(control.vector(injects));
    return unknown.reports().stream().mapToDouble(n -> series[n]).max().orElseThrow();
  }
}
