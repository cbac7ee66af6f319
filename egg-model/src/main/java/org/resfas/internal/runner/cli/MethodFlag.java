package org.resfas.internal.runner.cli;

import picocli.CommandLine.Option;

/** The choice of the commands that solve by one method. */
final class MethodFlag {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
  Method chosen = Method.FAS;
}
