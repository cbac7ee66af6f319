package org.resfas.internal.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.input.InputException;
import picocli.CommandLine;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The flags of OPM Flow, and of the wrapper flowrun through which ERT may call it. */
final class FlowFlags {
  /** These would change the model, or could hide a flag that does. All others tune or log. */
  private static final Set<String> REFUSED =
      Set.of(
          "--parameter-file",
          "--ignore-keywords",
          "--enable-gravity",
          "--load-file",
          "--load-step",
          "--slave");

  @Option(names = "--ecl-deck-file-name", paramLabel = "DECK", hidden = true)
  @Nullable Path deck;

  @Option(names = "--output-dir", paramLabel = "FOLDER", description = "Default: that of the deck.")
  @Nullable Path folder;

  @Option(
      names = {"--threads-per-process", "--np"},
      paramLabel = "N",
      description = "As --threads. The last one holds.")
  int threads = -1;

  @Option(
      names = "--solver-max-time-step-in-days",
      paramLabel = "T",
      description = "As --max-step, in days.")
  double maxDays = Double.POSITIVE_INFINITY;

  @Option(
      names = "--enable-dry-run",
      arity = "1",
      paramLabel = "BOOL",
      converter = Switch.class,
      description = "Read the deck, and write only EGRID, INIT and PRT.")
  boolean dryRun;

  @Option(
      names = "--enable-ecl-output",
      arity = "1",
      paramLabel = "BOOL",
      converter = Switch.class,
      description = "Write the binary files. Default: true.")
  boolean binaryFiles = true;

  @Option(
      names = "--enable-terminal-output",
      arity = "1",
      paramLabel = "BOOL",
      converter = Switch.class,
      description = "Print the report. Default: true.")
  boolean terminal = true;

  @Option(names = "--report-versions", hidden = true)
  boolean reportVersions;

  /** Refuses the flags that cannot be ignored, and warns once of the others. */
  void check(List<String> others, Consumer<String> warnings) {
    if (maxDays <= 0) {
      throw new InputException(
          "--solver-max-time-step-in-days must be positive, but is " + maxDays);
    }
    for (String flag : others) {
      if (!flag.matches("--[a-z][a-z0-9-]*(=.*)?")) {
        throw new InputException(
            "'"
                + flag
                + "' is neither the one deck nor a flag of Flow, which has the form --name=value");
      }
      if (REFUSED.contains(flag.replaceFirst("=.*", ""))) {
        throw new InputException(flag + " is not supported, and may change the result");
      }
    }
    if (!others.isEmpty()) {
      warnings.accept("these flags have no effect in resfas: " + String.join(" ", others));
    }
  }

  /** Reads a truth value in any of Flow's spellings. */
  static final class Switch implements CommandLine.ITypeConverter<Boolean> {
    @Override
    public Boolean convert(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "true", "yes", "1" -> true;
        case "false", "no", "0", "auto" -> false;
        default ->
            throw new CommandLine.TypeConversionException(
                "'" + text + "' is neither true nor false");
      };
    }
  }

  /** Drops the "--version NAME" with which ERT starts a call of flowrun. There is but one. */
  static final class WithoutVersion implements IParameterPreprocessor {
    @Override
    public boolean preprocess(
        Stack<String> args, CommandSpec command, ArgSpec none, Map<String, Object> info) {
      if (args.size() > 2 && args.peek().equals("--version")) {
        args.pop();
        args.pop();
      }
      return false;
    }
  }
}
