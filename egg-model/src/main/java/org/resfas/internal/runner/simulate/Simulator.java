package org.resfas.internal.runner.simulate;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.resfas.api.Hierarchy;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.fluid.InitialState;
import org.resfas.internal.runner.fluid.Medium;
import org.resfas.internal.runner.grid.Reservoir;
import org.resfas.internal.runner.problem.Memory;
import org.resfas.internal.runner.schedule.Schedule;
import org.resfas.internal.runner.solve.Levels;

/** Steps a deck through its schedule, on one set-up of the plugin. */
public final class Simulator {

  /** Follows a run. */
  public interface Listener {
    /** Takes the initial state and that after each report step, with the share of steps done. */
    void reached(double share, State state, Hierarchy hierarchy);
  }

  private final Reservoir reservoir;
  private final LocalDateTime start;
  private final List<Path> inputs;
  private final Medium medium;
  private final List<Schedule.Step> steps;
  private final Network network;
  private final State initial;

  /** Interprets a deck. Alpha adds exponential stress sensitivity about the pressure of ROCK. */
  public Simulator(Deck deck, Reservoir reservoir, double alpha, Diagnostics diagnostics) {
    this.reservoir = reservoir.requirePermeability();
    start = Schedule.start(deck);
    inputs =
        deck.entries().stream()
            .map(entry -> entry.location().file())
            .distinct()
            .map(Path::of)
            .toList();
    steps = Schedule.read(deck, reservoir, diagnostics);
    medium = Medium.of(deck, reservoir, alpha, diagnostics);
    network = new Network(reservoir, medium, steps);
    initial =
        State.initial(
            InitialState.of(deck, reservoir, medium),
            medium,
            WellFlows.none(network.wellCount, network.grid.perforationCount()));
  }

  /** Reads a deck in some way. A refusal lists all that is not supported. */
  public static Simulator read(
      Function<Diagnostics, Deck> reader, double alpha, Diagnostics diagnostics) {
    return diagnostics.gather(
        found -> {
          Deck deck = reader.apply(found);
          Reservoir reservoir = Reservoir.of(deck, found);
          Memory.require(
              reservoir.cells().count(), deck.has("OIL") ? Memory.TWO_EQUATIONS : Memory.PLAIN);
          return new Simulator(deck, reservoir, alpha, found);
        });
  }

  /** Returns the deck's grid. */
  public Reservoir reservoir() {
    return reservoir;
  }

  /** Returns the date at which the time is 0. */
  public LocalDateTime start() {
    return start;
  }

  /** Returns the files that gave the deck its grid and keywords. */
  public List<Path> inputs() {
    return inputs;
  }

  /** Returns whether it has oil besides water. */
  public boolean hasOil() {
    return medium.hasOil();
  }

  /** Returns the time at the end of each report step. */
  public double[] reportTimes() {
    return steps.stream().mapToDouble(Schedule.Step::end).toArray();
  }

  /** Returns the curves that a run will have. */
  public List<History.Curve> curves() {
    return History.curvesOf(steps, medium.hasOil());
  }

  /** Runs the whole schedule, in time steps of at most some length. */
  public History run(
      SolverProvider method, SolverOptions options, double maxStep, Listener listener) {
    Stepper stepper = medium.hasOil() ? new FloodStepper(network) : new WaterStepper(network);
    Problem first =
        stepper.sample(initial, network.bores(steps.get(0).wells()), steps.get(0).end());
    long began = System.nanoTime();
    try (PressureSolver solver = method.setUp(first, stepper.tune(options))) {
      double setupSeconds = (System.nanoTime() - began) * 1e-9;
      Hierarchy hierarchy = solver.hierarchy();
      listener.reached(0, initial, hierarchy);
      March march = new March(network, stepper, solver, initial, maxStep);
      List<History.Report> reports = new ArrayList<>();
      for (int n = 0; n < steps.size() && march.reach(steps.get(n)); n++) {
        reports.add(march.report());
        listener.reached((n + 1.0) / steps.size(), march.state(), hierarchy);
      }
      return march.history(steps, reports, setupSeconds, () -> Levels.of(hierarchy, true));
    }
  }
}
