package org.resfas.internal.runner.cli;

import org.resfas.simulator.SimulationOptions;
import picocli.CommandLine.Mixin;

/** How one deck is simulated: its time steps and its solver. */
final class SimulationFlags {
  @Mixin MethodFlag method = new MethodFlag();
  @Mixin TimeStepOptions timeSteps = new TimeStepOptions();
  @Mixin SolverFlags solver = new SolverFlags();

  SimulationOptions options() {
    return timeSteps.options(method.chosen, solver.options());
  }
}
