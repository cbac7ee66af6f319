package org.resfas.internal.runner.cli;

import picocli.CommandLine.Option;

/** The permeability law that a simulation adds to its deck. */
final class LawFlag {
  @Option(
      names = "--alpha",
      paramLabel = "A",
      description =
          "Scale permeability by exp(A (p - the pressure of ROCK)), in the deck's units. Default: 0.")
  double alpha;
}
