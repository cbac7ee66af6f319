package org.resfas.internal.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PETSc with hypre, as the scripts in a folder of shared material run it. */
record Peer(Path shared, int ranks) {
  /** The seconds of a set-up, and of the solve that followed. */
  record Times(double setUp, double solve) {
    double total() {
      return setUp + solve;
    }

    /** Returns the faster solve, with the set-up that makes up the faster total. */
    Times best(Times other) {
      double fastest = Math.min(solve, other.solve);
      return new Times(Math.min(total(), other.total()) - fastest, fastest);
    }
  }

  /** Those of its nonlinear settings that use Kirchhoff's variable; the others are far slower. */
  private static final List<String> NONLINEAR = List.of("kirchhoff", "kirchhoff-one-way");

  private static final List<String> LINEAR = List.of("linear", "linear-cg");

  /** Runs each fitting setting once, and returns the best times of any. */
  Times time(String name, double alpha) {
    return (alpha == 0 ? LINEAR : NONLINEAR)
        .stream().map(setting -> time(name, alpha, setting)).reduce(Times::best).orElseThrow();
  }

  /** Writes a case as a deck. */
  void writeDeck(String name, Path deck) {
    run("tools/case.py", "deck", name, deck.toString());
  }

  private Times time(String name, double alpha, String setting) {
    String json = run("peer/run", name, "" + alpha, "--ranks", "" + ranks, "--setting", setting);
    double setUp = number(json, "setupSeconds");
    return new Times(setUp, number(json, "seconds") - setUp);
  }

  private static double number(String json, String key) {
    Matcher match = Pattern.compile("\"" + key + "\": *([-+.\\deE]+)").matcher(json);
    if (!match.find()) {
      throw new IllegalStateException("the peer did not report " + key + ", but " + json);
    }
    return Double.parseDouble(match.group(1));
  }

  private String run(String script, String... arguments) {
    List<String> command = new ArrayList<>(List.of(shared.resolve(script).toString()));
    command.addAll(List.of(arguments));
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException(String.join(" ", command) + " failed");
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
