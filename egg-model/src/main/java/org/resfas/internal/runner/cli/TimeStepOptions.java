package org.resfas.internal.runner.cli;

import org.resfas.internal.runner.InputException;
import picocli.CommandLine.Option;

/** What the commands that simulate may be told about time steps. */
final class TimeStepOptions {
  @Option(
      names = "--max-step",
      paramLabel = "T",
      description = "The longest time step, in the deck's unit. Default: a report step.")
  double maxStep = Double.POSITIVE_INFINITY;

  double maxStep() {
    if (maxStep <= 0) {
      throw new InputException("--max-step must be positive, but is " + maxStep);
    }
    return maxStep;
  }
}
