package org.resfas.internal.runner.cli;

import org.resfas.api.SolverOptions;
import org.resfas.internal.input.InputException;
import org.resfas.simulator.SimulationOptions;
import picocli.CommandLine.Option;

/** What the commands that simulate may be told about time steps. */
final class TimeStepOptions {
  @Option(
      names = "--max-step",
      paramLabel = "T",
      description = "The longest time step, in the deck's unit. Default: a report step.")
  double maxStep = Double.POSITIVE_INFINITY;

  @Option(
      names = "--fixed-steps",
      description =
          "Take steps as long as report steps and --max-step allow, whatever their error.")
  boolean fixed;

  /** Returns the options of a simulation with these time steps. */
  SimulationOptions options(Method method, SolverOptions solver) {
    return SimulationOptions.defaults()
        .withMethod(method.toString())
        .withSolver(solver)
        .withMaxStep(checkedMaxStep())
        .withFixedSteps(fixed);
  }

  double checkedMaxStep() {
    if (maxStep <= 0) {
      throw new InputException("--max-step must be positive, but is " + maxStep);
    }
    return maxStep;
  }
}
