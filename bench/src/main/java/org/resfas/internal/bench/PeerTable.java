package org.resfas.internal.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import picocli.CommandLine;

/** resfas beside PETSc with hypre, on two cores. A row takes long, so each is printed at once. */
@CommandLine.Command(
    name = "peer",
    description = "Time resfas, in a warm JVM and in a new one, beside PETSc with hypre.")
final class PeerTable implements Callable<Integer> {
  @CommandLine.Option(
      names = "--shared",
      description = "The peer and the data. Default: ../shared.")
  Path shared = Path.of("..", "shared");

  @CommandLine.Option(names = "--case", split = ",", description = "Default: ${DEFAULT-VALUE}.")
  List<String> cases =
      List.of(
          "egg:27:1",
          "egg:27:2",
          "spe10:36-45",
          "spe10:1-85",
          "plane:500",
          "reek",
          "drogon",
          "voronoi:150000",
          "tetrahedra:300000");

  @CommandLine.Option(names = "--alpha", split = ",", description = "Default: 5,0.")
  double[] alphas = {5, 0};

  @CommandLine.Option(
      names = "--turns",
      description = "Of both sides, for each row. Each figure is their median. Default: 1.")
  int turnCount = 1;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (turnCount < 1) {
      throw new IllegalArgumentException("--turns must be at least 1, but is " + turnCount);
    }
    Peer peer = new Peer(shared);
    System.out.println("Seconds are set-up + solve. Ratios are the peer's time over ours.");
    print(
        "case", "cells", "alpha", "cycles", "peer s", "warm s", "first s", "warm", "solve",
        "first");
    for (double alpha : alphas) {
      for (String name : cases) {
        List<Peer.Turn> turns = new ArrayList<>();
        while (turns.size() < turnCount) {
          turns.add(peer.versus(name, alpha));
        }
        printRow(name, alpha, turns);
      }
    }
    return 0;
  }

  private static void printRow(String name, double alpha, List<Peer.Turn> turns) {
    print(
        name,
        median("%,.0f", turns, turn -> turn.number("cells")),
        alpha,
        median("%.0f", turns, turn -> turn.number("cycles")),
        seconds(turns, "peer"),
        seconds(turns, "warm"),
        seconds(turns, "first"),
        median("%.2f", turns, turn -> turn.number("warm")),
        median("%.2f", turns, turn -> turn.number("warmSolve")),
        median("%.2f", turns, turn -> turn.number("first")));
  }

  private static String seconds(List<Peer.Turn> turns, String side) {
    return median("%.4f", turns, turn -> turn.setUpSeconds(side))
        + " + "
        + median("%.4f", turns, turn -> turn.solveSeconds(side));
  }

  private static String median(
      String format, List<Peer.Turn> turns, ToDoubleFunction<Peer.Turn> figure) {
    double[] sorted = turns.stream().mapToDouble(figure).sorted().toArray();
    double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    return String.format(Locale.ROOT, format, median);
  }

  private static void print(Object... cells) {
    System.out.printf("%-17s  %9s  %5s  %6s  %15s  %15s  %15s  %5s  %5s  %5s%n", cells);
  }
}
