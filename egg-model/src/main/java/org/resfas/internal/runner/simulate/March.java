package org.resfas.internal.runner.simulate;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.Status;
import org.resfas.internal.runner.schedule.Schedule;
import org.resfas.internal.runner.schedule.Well;
import org.resfas.internal.runner.solve.Levels;
import org.resfas.internal.runner.solve.Run;

/** The time steps of one run, and its running totals. */
final class March {
  /** The shortest step that is tried, as a share of the one that was wanted. */
  private static final double SHORTEST_STEP = 0x1p-10;

  /** A step may be this much longer than accuracy asks, rather than leave a remainder. */
  private static final double STRETCH = 1.2;

  private final Network network;
  private final Stepper stepper;
  private final PressureSolver solver;
  private final State initial;
  private final double maxStep;
  private List<Well> wells = List.of();
  private List<Bore> bores = List.of();

  private State state;

  private Stepper.@Nullable Attempt last;

  private int timeSteps;
  private int cuts;
  private int iterations;
  private double solveSeconds;

  March(Network network, Stepper stepper, PressureSolver solver, State initial, double maxStep) {
    this.network = network;
    this.stepper = stepper;
    this.solver = solver;
    this.initial = initial;
    this.maxStep = maxStep;

    state = initial;
  }

  /**
   * Goes to the end of a report step. A step that fails is halved, and then grows again. Returns
   * false if that does not help.
   */
  boolean reach(Schedule.Step step) {
    if (!step.wells().equals(wells)) {
      wells = step.wells();
      bores = network.bores(wells);
    }
    iterations = 0;
    double span = step.end() - state.time();
    double shortest = SHORTEST_STEP * (1 + 1e-9) * Math.min(span, longest());
    double cap = Double.POSITIVE_INFINITY;
    while (state.time() < step.end()) {
      double left = step.end() - state.time();
      double even = left / Math.max(1, Math.ceil(left / Math.max(shortest, longest()) - 1e-9));
      double length = cap < (1 - 1e-9) * even ? cap : even;
      Stepper.Attempt attempt = stepper.step(this::solve, state, bores, length, span);
      last = attempt;
      if (attempt.state().isPresent()) {
        state = length == left ? attempt.state().get().at(step.end()) : attempt.state().get();
        timeSteps++;
        cap *= 2;
      } else if (length > shortest) {
        cap = length / 2;
        cuts++;
      } else {
        return false;
      }
    }
    return true;
  }

  State state() {
    return state;
  }

  /** Returns the report on the report step that was just finished. */
  History.Report report() {
    return new History.Report(
        state.time(),
        network.medium.meanPressure(state.pressures(), state.saturations()),
        iterations,
        Run.Outcome.of(Objects.requireNonNull(last).last()),
        state.wells(),
        state.totals());
  }

  History history(
      List<Schedule.Step> steps,
      List<History.Report> reports,
      double setupSeconds,
      Supplier<Levels> levels) {
    Status status = Status.CONVERGED;
    String message = "all " + steps.size() + " report steps converged";
    if (last != null && last.state().isEmpty()) {
      boolean solved = last.last().converged();
      status = solved ? Status.STALLED : last.last().status();
      message =
          "the step from time "
              + state.time()
              + " failed, however it was cut: "
              + (solved ? last.failure() : last.last().message());
    }
    return new History(
        status,
        message,
        network.medium.hasOil(),
        reports,
        History.curvesOf(steps, network.medium.hasOil()),
        timeSteps,
        cuts,
        MassBalance.of(
            initial.water(),
            state.water(),
            state.totals().waterInjected(),
            state.totals().waterProduced()),
        MassBalance.of(initial.oil(), state.oil(), 0, state.totals().oilProduced()),
        setupSeconds,
        solveSeconds,
        levels,
        state);
  }

  private double longest() {
    return Math.min(maxStep, STRETCH * stepper.longestStep());
  }

  private Result solve(Problem problem) {
    long began = System.nanoTime();
    Result result = solver.solve(problem);
    solveSeconds += (System.nanoTime() - began) * 1e-9;
    iterations += result.iterations();
    return result;
  }
}
