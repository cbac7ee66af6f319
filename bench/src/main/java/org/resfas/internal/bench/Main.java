package org.resfas.internal.bench;

import java.io.IOException;
import picocli.CommandLine;

/** Makes a report, or else hands its arguments to JMH. */
@CommandLine.Command(
    name = "bench/run",
    subcommands = {PeerTable.class, PaperTable.class, MemoryTable.class, SerialTable.class})
public final class Main {
  @CommandLine.Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT)
  boolean help;

  private Main() {}

  public static void main(String[] arguments) throws IOException {
    CommandLine reports = reports();
    if (arguments.length > 0 && reports.getSubcommands().containsKey(arguments[0])) {
      System.exit(reports.execute(arguments));
    }
    org.openjdk.jmh.Main.main(arguments);
  }

  static CommandLine reports() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              command.getErr().println("error: " + failure.getMessage());
              return 2;
            });
  }
}
