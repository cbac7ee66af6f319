package org.resfas.internal.simulation;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Hierarchy;
import org.resfas.api.Monitor;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.Status;
import org.resfas.internal.schedule.Schedule;

/** A stepper and its pressure solver. A copy has no work arrays and no threads until it steps. */
final class StepSolver implements AutoCloseable {
  private final PressureSolver solver;
  private final Supplier<Stepper> source;
  private @Nullable Stepper stepper;

  private StepSolver(PressureSolver solver, Supplier<Stepper> source, @Nullable Stepper stepper) {
    this.solver = solver;
    this.source = source;
    this.stepper = stepper;
  }

  /** Sets the plugin up, for the first report step. */
  static StepSolver setUp(
      Simulator simulator,
      Schedule.Step first,
      SolverProvider method,
      SolverOptions options,
      Work work) {
    Network network = simulator.network;
    FloodOptions flood = FloodOptions.of(options, network.grid.cellCount());
    Stepper stepper =
        simulator.hasOil() ? new FloodStepper(network, flood) : new WaterStepper(network);
    Problem sample =
        stepper.sample(simulator.initial(), network.wellbores(first.wells()), first.end());
    long began = System.nanoTime();
    PressureSolver solver = method.setUp(sample, simulator.hasOil() ? flood.solver() : options);
    work.setupSeconds += (System.nanoTime() - began) * 1e-9;
    return new StepSolver(solver, stepper.snapshot(), stepper);
  }

  StepSolver copy() {
    return new StepSolver(solver.copy(), stepper == null ? source : stepper.snapshot(), null);
  }

  /** Returns a way to try steps, which throws CancellationException if the caller cancels. */
  TimeStepper.Steps steps(Monitor monitor, Work work) {
    Stepper present = stepper == null ? source.get() : stepper;
    stepper = present;
    return (from, guess, wellbores) -> {
      // Not every step has a solve that would ask.
      stopIf(Thread.currentThread().isInterrupted() || monitor.isCancelled());
      return present.step(problem -> solve(problem, monitor, work), from, guess, wellbores);
    };
  }

  Hierarchy hierarchy() {
    return solver.hierarchy();
  }

  @Override
  public void close() {
    solver.close();
  }

  private Result solve(Problem problem, Monitor monitor, Work work) {
    long began = System.nanoTime();
    Result result = solver.solve(problem, monitor);
    work.solveSeconds += (System.nanoTime() - began) * 1e-9;
    work.iterations += result.iterations();
    stopIf(result.status() == Status.CANCELLED);
    return result;
  }

  private static void stopIf(boolean cancelled) {
    if (cancelled) {
      throw new CancellationException("the simulation was interrupted");
    }
  }
}
