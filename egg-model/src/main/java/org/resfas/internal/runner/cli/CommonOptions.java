package org.resfas.internal.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Status;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.input.InputException;
import org.resfas.internal.runner.output.AtomicFiles;
import org.resfas.internal.runner.output.Json;
import org.resfas.simulator.DeckFiles;
import org.resfas.simulator.DeckOptions;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What every command has: how decks are read, and where results and warnings go. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class CommonOptions {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--json",
      description = "Print one JSON object, and nothing else, on standard output.")
  boolean json;

  @Option(
      names = "--ignore-unsupported",
      arity = "0..1",
      split = ",",
      paramLabel = "KEYWORD",
      preprocessor = IgnoredKeywords.class,
      description =
          "Go on, with a warning, without keywords that are not supported: those named, or all.")
  List<String> ignored = new ArrayList<>();

  // What the user has been told, for a PRT file.
  final Set<String> warnings = new LinkedHashSet<>();
  final List<String> errors = new ArrayList<>();

  Diagnostics diagnostics() {
    return new Diagnostics(this::ignores, this::warn);
  }

  DeckOptions deckOptions(double alpha, DeckFiles files) {
    return DeckOptions.defaults()
        .withAlpha(alpha)
        .withFiles(files)
        .withIgnored(this::ignores)
        .withWarnings(this::warn);
  }

  private boolean ignores(String keyword) {
    return ignored.stream()
        .map(String::strip)
        .anyMatch(
            name -> name.equalsIgnoreCase(keyword) || name.equalsIgnoreCase(IgnoredKeywords.ALL));
  }

  void warnOfBackups(String suffix) {
    warn("the files of an earlier run are kept, with names that end in " + suffix);
  }

  /** Gives each warning once, though all realizations of an ensemble may raise it. */
  synchronized void warn(String message) {
    if (warnings.add(message)) {
      command.commandLine().getErr().println("warning: " + message);
    }
  }

  void error(String message) {
    errors.add(message);
    command.commandLine().getErr().println("error: " + message);
  }

  /** Says on standard error why a run has no answer, and returns the exit status for that. */
  int notConverged(String method, Status status, String message) {
    error(method + " did not converge: " + status + ": " + message);
    return Main.NOT_CONVERGED;
  }

  /** Prints a result in the form that was asked for. */
  void print(Supplier<Map<String, Object>> asJson, Supplier<String> asText) {
    PrintWriter out = command.commandLine().getOut();
    out.print(json ? Json.of(asJson.get()) + "\n" : asText.get());
    out.flush();
  }

  /**
   * Refuses, before any work, outputs that cannot be written or would replace the input or each
   * other.
   */
  static void checkOutputs(@Nullable Path input, @Nullable Path... outputs) {
    Set<Path> taken = new HashSet<>();
    if (input != null) {
      taken.add(identity(input));
    }
    for (Path output : outputs) {
      if (output != null) {
        if (!taken.add(identity(output))) {
          throw new InputException(
              "cannot write " + output + ": the command also uses it as another file");
        }
        AtomicFiles.checkWritable(output);
      }
    }
  }

  static boolean isSame(Path a, Path b) {
    return identity(a).equals(identity(b));
  }

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException notThereYet) {
      return file.toAbsolutePath().normalize();
    }
  }
}
