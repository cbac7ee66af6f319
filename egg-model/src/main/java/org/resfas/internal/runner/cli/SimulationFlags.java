package org.resfas.internal.runner.cli;

import org.resfas.simulator.SimulationOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How one deck is simulated: its permeability law, its time steps and its solver. */
final class SimulationFlags {
  @Option(
      names = "--alpha",
      paramLabel = "A",
      description =
          "Scale permeability by exp(A (p - the pressure of ROCK)), in the deck's units. Default: 0.")
  double alpha;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  Method method = Method.FAS;

  @Mixin TimeStepOptions timeSteps = new TimeStepOptions();
  @Mixin SolverFlags solver = new SolverFlags();

  SimulationOptions options() {
    return timeSteps.options(method, solver.options());
  }
}
