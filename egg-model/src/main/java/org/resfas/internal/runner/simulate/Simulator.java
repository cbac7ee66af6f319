package org.resfas.internal.runner.simulate;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.Status;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.grid.Reservoir;
import org.resfas.internal.runner.problem.SteadyFlow;
import org.resfas.internal.runner.solve.Levels;
import org.resfas.internal.runner.solve.Run;

/** Steps a deck through its schedule: one backward Euler step per report step, cut on failure. */
public final class Simulator {
  /** The shortest step that is tried, as a share of its report step. */
  private static final double SHORTEST_STEP = 0x1p-10;

  /** Follows a run. */
  public interface Listener {
    /** Takes the initial state and that after each report step, with the share of steps done. */
    void reached(double share, State state, Levels levels);
  }

  private final Reservoir reservoir;
  private final Medium medium;
  private final List<Schedule.Step> steps;
  private final Network network;
  private final State initial;

  /** Interprets a deck. Alpha adds exponential stress sensitivity about the pressure of ROCK. */
  public Simulator(Deck deck, Reservoir reservoir, double alpha, Diagnostics diagnostics) {
    this.reservoir = reservoir;
    medium = Medium.of(deck, reservoir.requirePermeability(), alpha, diagnostics);
    double[] pressures = InitialPressures.of(deck, reservoir, medium.water());
    steps = Schedule.read(deck, reservoir, diagnostics);
    network = new Network(reservoir, medium, steps);
    int wells = steps.get(steps.size() - 1).wells().size();
    initial = new State(0, pressures, new double[wells], new double[wells]);
  }

  /** Reads a deck. A refusal lists all that is not supported. */
  public static Simulator read(Path file, double alpha, Diagnostics diagnostics) {
    return diagnostics.gather(
        found -> {
          Deck deck = Deck.readAll(file, found);
          Reservoir reservoir = Reservoir.of(deck, found);
          SteadyFlow.requireMemory(reservoir.cells().count());
          return new Simulator(deck, reservoir, alpha, found);
        });
  }

  /** Returns the deck's grid. */
  public Reservoir reservoir() {
    return reservoir;
  }

  /** Runs the whole schedule on one set-up of a method. */
  public History run(SolverProvider method, SolverOptions options, Listener listener) {
    Problem first = network.step(steps.get(0).wells(), steps.get(0).end(), initial);
    long start = System.nanoTime();
    try (PressureSolver solver = method.setUp(first, options)) {
      return new March(solver, (System.nanoTime() - start) * 1e-9).run(listener);
    }
  }

  /** The running totals of one run. */
  private final class March {
    private final PressureSolver solver;
    private final double setupSeconds;
    private final List<History.Report> reports = new ArrayList<>();
    private final Predictor predictor = new Predictor();
    private List<Well> wells = List.of();
    private State state = initial;
    private int cuts;
    private double injected;
    private double produced;
    private double solveSeconds;

    March(PressureSolver solver, double setupSeconds) {
      this.solver = solver;
      this.setupSeconds = setupSeconds;
    }

    History run(Listener listener) {
      Levels levels = Levels.of(solver.hierarchy(), true);
      listener.reached(0, state, levels);
      Status status = Status.CONVERGED;
      String message = "all " + steps.size() + " report steps converged";
      for (Schedule.Step step : steps) {
        Result last = advance(step);
        if (!last.converged()) {
          status = last.status();
          message =
              "the step from time "
                  + state.time()
                  + " failed, however it was cut: "
                  + last.message();
          break;
        }
        listener.reached((double) reports.size() / steps.size(), state, levels);
      }
      double inPlace = medium.inPlace(initial.pressures());
      return new History(
          status,
          message,
          reports,
          History.curvesOf(steps),
          cuts,
          new MassBalance(inPlace, injected, produced, medium.inPlace(state.pressures()) - inPlace),
          setupSeconds,
          solveSeconds,
          levels,
          state);
    }

    /** Goes to the end of a report step if it can, and returns the last solve. */
    private Result advance(Schedule.Step step) {
      if (!step.wells().equals(wells)) {
        wells = step.wells();
        predictor.clear();
      }
      double start = state.time();
      double span = step.end() - start;
      double done = 0;
      double share = 1;
      int iterations = 0;
      while (true) {
        Problem problem = network.step(wells, share * span, state);
        long began = System.nanoTime();
        Result result =
            solver.solve(
                problem.withFirstGuess(predictor.guess(problem.timeStep(), state.pressures())));
        solveSeconds += (System.nanoTime() - began) * 1e-9;
        iterations += result.iterations();
        if (result.converged()) {
          done += share;
          accept(problem, result, done == 1 ? step.end() : start + done * span);
          if (done == 1) {
            reports.add(
                new History.Report(
                    step.end(),
                    medium.meanPressure(state.pressures()),
                    iterations,
                    Run.Outcome.of(result),
                    state.wellRates(),
                    state.wellPressures()));
            return result;
          }
          share = Math.min(2 * share, 1 - done);
        } else if (share > SHORTEST_STEP) {
          share /= 2;
          cuts++;
          predictor.clear();
        } else {
          return result;
        }
      }
    }

    private void accept(Problem problem, Result result, double time) {
      double[] before = state.pressures();
      state = network.stateAfter(problem, result, time, initial.wellRates().length);
      predictor.add(problem.timeStep(), before, state.pressures());

      for (double rate : state.wellRates()) {
        produced += Math.max(0, rate) * problem.timeStep();
        injected += Math.max(0, -rate) * problem.timeStep();
      }
    }
  }
}
