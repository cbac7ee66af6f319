package org.resfas.internal.runner.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import org.resfas.internal.input.Heap;
import org.resfas.internal.input.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The entry point of the runner. */
@Command(
    name = "resfas",
    description = "Solves pressure equations of reservoir models by nonlinear multigrid.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    versionProvider = Main.Version.class,
    footerHeading = "%nExamples:%n",
    footer = {
      "  resfas compare                        four methods on a synthetic model",
      "  resfas solve MODEL.DATA --vtk p.vtu   steady pressure on a deck's grid",
      "  resfas simulate MODEL.DATA            a waterflood, or water alone",
      "  resfas solve --help                   the options of one command",
      "",
      "Exit status: 0 done, 1 not converged, 2 bad input or usage."
    })
public final class Main {
  static final int DONE = 0;
  static final int NOT_CONVERGED = 1;
  static final int BAD_INPUT = 2;
  static final int DEFECT = 3;

  private static final List<Class<?>> COMMANDS =
      List.of(
          SolveCommand.class,
          CompareCommand.class,
          SimulateCommand.class,
          FlowCommand.class,
          SensitivityCommand.class,
          LinsolveCommand.class,
          GridCommand.class,
          UpscaleCommand.class,
          MlmcCommand.class,
          EnsembleCommand.class,
          OptimizeCommand.class,
          CommandLine.HelpCommand.class);

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    // The API's own logger writes to standard error. Log4j Core would add 0.2 s to every start.
    System.getProperties()
        .putIfAbsent("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
    System.getProperties().putIfAbsent("org.apache.logging.log4j.simplelog.level", "WARN");
    System.exit(commandLine(args).execute(args));
  }

  /** Returns the parser for some arguments, ready to execute. */
  static CommandLine commandLine(String... args) {
    CommandLine parser = new CommandLine(new Main());
    commandsFor(args).forEach(parser::addSubcommand);
    return parser
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .registerConverter(double.class, Main::finiteNumber)
        .registerConverter(Double.class, Main::finiteNumber)
        .setExecutionStrategy(Main::execute)
        .setParameterExceptionHandler(Main::explainUsage)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> explain(failure, command.getErr()));
  }

  /**
   * Reading the options of all commands would take a tenth of a second, so one that is named stands
   * alone.
   */
  private static List<Class<?>> commandsFor(String[] args) {
    for (Class<?> command : COMMANDS) {
      Command about = command.getAnnotation(Command.class);
      if (args.length > 0 && about.name().equals(args[0]) && !about.helpCommand()) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  static boolean isFiniteNumber(String text) {
    return text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
        && Double.isFinite(Double.parseDouble(text));
  }

  private static double finiteNumber(String text) {
    if (!isFiniteNumber(text)) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is not a finite number with a decimal point");
    }
    return Double.parseDouble(text);
  }

  private static int execute(ParseResult parsed) {
    try {
      return new CommandLine.RunLast().execute(parsed);
    } catch (OutOfMemoryError e) {
      throw new CommandLine.ExecutionException(
          parsed.commandSpec().commandLine(),
          "out of memory",
          new InputException(
              "out of memory: this run needs more than the heap's "
                  + (Runtime.getRuntime().maxMemory() >> 20)
                  + " MiB ("
                  + Heap.ADVICE
                  + ")"));
    }
  }

  private static int explainUsage(ParameterException mistake, String[] args) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("error: " + mistake.getMessage());
    if (args.length == 0) {
      command.usage(err);
    } else {
      CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return BAD_INPUT;
  }

  private static int explain(Exception failure, PrintWriter err) {
    // The plugin refuses bad input with IllegalArgumentException.
    if (failure instanceof InputException || failure instanceof IllegalArgumentException) {
      err.println("error: " + failure.getMessage());
      return BAD_INPUT;
    }
    err.println("error: this is a defect in resfas, not in your input:");
    failure.printStackTrace(err);
    return DEFECT;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {name()};
    }

    static String name() {
      return "resfas "
          + Objects.requireNonNullElse(
              Main.class.getPackage().getImplementationVersion(), "(not packaged)");
    }
  }
}
