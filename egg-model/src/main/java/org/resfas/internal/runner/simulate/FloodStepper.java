package org.resfas.internal.runner.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.WellControl;
import org.resfas.internal.runner.fluid.Medium;
import org.resfas.internal.runner.schedule.Target;

/**
 * Steps oil and water, sequentially and implicitly. The pressures are solved with the mobilities of
 * predicted saturations, and the phases are then moved with the total flux. The two are repeated
 * until the mobilities agree, the fluids fill the pores, and each well keeps its limits.
 */
final class FloodStepper implements Stepper {
  /** Transport conserves both phases anyway, so fluxes need only be right to about its root. */
  private static final double PRESSURE_TOLERANCE = 1e-3;

  /** The share by which a well's rate may be off before it is scaled to its limit. */
  private static final double RATE_TOLERANCE = 0.01;

  private static final int MOST_ROUNDS = 10;
  private static final int LARGE = 100_000;

  private final Network network;
  private final Medium medium;

  private final CellFluids fluids;
  private final PressureEquation equation;
  private final Transport transport;
  private final BoreFlows flows;
  private final StepLengths lengths;
  private final Mismatch measure;

  FloodStepper(Network network) {
    this.network = network;
    medium = network.medium;
    Faces faces = new Faces(network.grid);
    fluids = new CellFluids(medium);
    equation = new PressureEquation(network, faces, fluids);
    transport = new Transport(faces, fluids);
    measure = new Mismatch(faces, fluids, equation);
    flows = new BoreFlows(network.grid);
    lengths = new StepLengths(medium.poreVolumes());
  }

  @Override
  public Problem sample(State from, List<Bore> bores, double length) {
    return new Step(from, bores, length, length).pressureProblem(from.saturations(), from.wells());
  }

  @Override
  public SolverOptions tune(SolverOptions given) {
    return withDefault(
        withDefault(given, Option.TOLERANCE, PRESSURE_TOLERANCE), Option.THREADS, threads());
  }

  /** A small model is done before the JVM's compiler is, and leaves that a core. */
  private int threads() {
    int cores = Runtime.getRuntime().availableProcessors();
    return network.grid.cellCount() < LARGE ? Math.max(1, cores - 1) : cores;
  }

  private static <T> SolverOptions withDefault(SolverOptions options, Option<T> option, T value) {
    return options.isSet(option) ? options : options.with(option, value);
  }

  @Override
  public double longestStep() {
    return lengths.longest();
  }

  @Override
  public Attempt step(
      Function<Problem, Result> solver,
      State from,
      List<Bore> bores,
      double length,
      double reportSpan) {
    Attempt attempt = new Step(from, bores, length, reportSpan).take(solver);
    if (attempt.state().isEmpty()) {
      lengths.shorten(length);
    }
    return attempt;
  }

  private final class Step {
    private final State from;
    private final List<Bore> bores;

    private final double reportSpan;

    private final double length;
    private final double[] boreHeads;
    private double meanPressure;

    /** How far the last round is from agreement, in units of the tolerances. */
    private double mismatch;

    Step(State from, List<Bore> bores, double length, double reportSpan) {
      this.from = from;
      this.bores = bores;
      this.length = length;
      this.reportSpan = reportSpan;

      boreHeads = network.heads(bores, from);
      meanPressure = medium.meanPressure(from.pressures(), from.saturations());
      fluids.evaluate(from.pressures());
    }

    Attempt take(Function<Problem, Result> solver) {
      double[] predicted = lengths.saturations(from, length);
      double[] saturations = predicted.clone();
      double[] guess = lengths.pressures(from, length, bores);
      WellFlows wells = from.wells();
      double weight = 1;
      for (int round = 1; ; round++) {
        Result result = solver.apply(pressureProblem(saturations, wells).withFirstGuess(guess));
        if (!result.converged()) {
          return new Attempt(Optional.empty(), result, "");
        }
        double before = round == 1 ? Double.POSITIVE_INFINITY : mismatch;
        State to = move(result, saturations).orElse(null);
        if (to == null || (round == MOST_ROUNDS && !(mismatch <= 1))) {
          return new Attempt(
              Optional.empty(),
              result,
              to == null
                  ? "the transport did not settle"
                  : "pressure and transport did not come to agree");
        }
        if (mismatch <= 1) {
          boolean accurate = lengths.accept(from, to, predicted, bores, reportSpan);
          return new Attempt(
              accurate ? Optional.of(to) : Optional.empty(),
              result,
              accurate ? "" : "the step was not accurate enough");
        }
        // Where the two overshoot each other, go only part of the way.
        weight = mismatch > 0.6 * before ? Math.max(0.25, weight / 2) : weight;
        for (int cell = 0; cell < saturations.length; cell++) {
          saturations[cell] += weight * (to.saturations()[cell] - saturations[cell]);
        }
        guess = to.pressures();
        wells = to.wells();
      }
    }

    Problem pressureProblem(double[] saturations, WellFlows last) {
      Problem closed = equation.closed(from, saturations, length).withPerforationHeads(boreHeads);
      return network.withWells(
          closed,
          bores,
          last,
          equation::mobility,
          bore -> bore.mostFlow(equation.stream(bore, last, boreHeads), medium, meanPressure));
    }

    /** Moves the phases with the fluxes of a pressure solve, and measures the mismatch. */
    private Optional<State> move(Result result, double[] guess) {
      double[] pressures = result.pressures();
      double[] totals = result.connectionFluxes();
      double[] inflows = result.perforationFluxes();
      fluids.evaluate(pressures);
      flows.start(bores, result, bore -> injection(bore, inflows));
      double[] water = from.water().clone();
      double[] oil = from.oil().clone();
      transport.setFaces(totals, equation.buoyancies);
      if (!transport.solve(flows, guess, length, water, oil)) {
        return Optional.empty();
      }
      WellControl.Mode[] modes = result.wellModes();
      double offLimits = 0;
      for (Bore bore : bores) {
        offLimits = Math.max(offLimits, keepLimits(bore, modes[bore.place()]) / RATE_TOLERANCE);
      }
      flows.drain(length, water, oil);
      WellFlows wells = WellFlows.of(bores, network.wellCount, result, flows.water, flows.oil);
      State to =
          new State(
              from.time() + length,
              pressures,
              fluids.saturations(water, oil),
              water,
              oil,
              wells,
              from.totals().plus(bores, wells, length));
      double throughWells = length * Arrays.stream(inflows).map(Math::abs).sum();
      mismatch =
          Math.max(
              offLimits,
              Math.max(
                  measure.ofVolumes(from, to, throughWells),
                  measure.ofMobilities(to, totals, bores, inflows)));
      return Optional.of(to);
    }

    private double injection(Bore bore, double[] inflows) {
      double rate = 0;
      for (int n = 0; n < bore.cells().length; n++) {
        rate -= inflows[bore.perforations()[n]] * fluids.waterB[bore.cells()[n]];
      }
      return Math.max(0, rate);
    }

    /** Scales a well to the limit that holds it, and returns by what share it was off. */
    private double keepLimits(Bore bore, WellControl.Mode mode) {
      double sign = bore.target().injects() ? -1 : 1;
      Target.Phases stream =
          new Target.Phases(sign * bore.sum(flows.water), sign * bore.sum(flows.oil));
      double factor = bore.mostFlow(stream, medium, meanPressure);
      if (factor == 0
          || mode == WellControl.Mode.STOPPED
          || (mode != WellControl.Mode.RATE && factor > 1)) {
        return 0;
      }
      if (Math.abs(factor - 1) <= RATE_TOLERANCE) {
        flows.scale(bore, factor);
      }
      return Math.min(1, Math.abs(factor - 1));
    }
  }
}
