package org.resfas.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.internal.runner.output.Table;
import org.resfas.internal.runner.solve.Run;
import picocli.CommandLine;

/**
 * resfas beside PETSc with hypre, like with like. The two take turns, so that both meet the same
 * moods of the machine, and the best times of each count.
 */
@CommandLine.Command(
    name = "peer",
    description = "Time resfas, with and without vector kernels, beside PETSc with hypre.")
final class PeerTable implements Callable<Integer> {
  private static final double WARM_UP_SECONDS = 10;
  private static final double SECONDS_PER_TURN = 1;

  @CommandLine.Option(
      names = "--shared",
      description = "The peer and the data. Default: ../shared.")
  Path shared = Path.of("..", "shared");

  @CommandLine.Option(
      names = "--case",
      split = ",",
      description = "Default: Egg 0 to 2, and SPE10.")
  List<String> cases = List.of("egg:27:0", "egg:27:1", "egg:27:2", "spe10:36-45", "spe10:1-85");

  @CommandLine.Option(names = "--alpha", split = ",", description = "Default: 5,0.")
  double[] alphas = {5, 0};

  @CommandLine.Option(names = "--threads", description = "And the peer's ranks. Default: 2.")
  int threads = 2;

  @CommandLine.Option(names = "--turns", description = "Of each side, on each case. Default: 4.")
  int turns = 4;

  private int cycles;

  @Override
  public Integer call() throws IOException {
    Peer peer = new Peer(shared, threads);
    for (Option.KernelUse kernels : List.of(Option.KernelUse.VECTOR, Option.KernelUse.SCALAR)) {
      for (double alpha : alphas) {
        time(withAlpha(new Model().problem(), alpha), kernels, WARM_UP_SECONDS / alphas.length);
      }
    }
    Table table =
        new Table(
            "case",
            "alpha",
            "cycles",
            "peer s",
            "vector s",
            "in all",
            "solve",
            "scalar s",
            "in all",
            "solve");
    for (String name : cases) {
      Problem problem = problem(peer, name);
      for (double alpha : alphas) {
        System.err.println("Measuring " + name + " at alpha " + alpha);
        addRow(table, peer, name, withAlpha(problem, alpha), alpha);
      }
    }
    System.out.print(table);
    System.out.println("Seconds are set-up + solve. Ratios are the peer's time over ours.");
    return 0;
  }

  private void addRow(Table table, Peer peer, String name, Problem problem, double alpha) {
    Peer.Times[] best = new Peer.Times[3];
    for (int turn = 0; turn < Math.max(1, turns); turn++) {
      Peer.Times[] now = {
        peer.time(name, alpha),
        time(problem, Option.KernelUse.VECTOR, SECONDS_PER_TURN),
        time(problem, Option.KernelUse.SCALAR, SECONDS_PER_TURN)
      };
      Arrays.setAll(best, side -> best[side] == null ? now[side] : best[side].best(now[side]));
    }
    List<Object> row = new ArrayList<>(List.of(name, alpha, cycles, seconds(best[0])));
    for (Peer.Times ours : List.of(best[1], best[2])) {
      row.add(seconds(ours));
      row.add(String.format(Locale.ROOT, "%.2f", best[0].total() / ours.total()));
      row.add(String.format(Locale.ROOT, "%.2f", best[0].solve() / ours.solve()));
    }
    table.add(row.toArray());
  }

  /** Sets up and solves from scratch, at least twice, and returns the best times. */
  private Peer.Times time(Problem problem, Option.KernelUse kernels, double seconds) {
    SolverOptions options =
        SolverOptions.defaults().with(Option.THREADS, threads).with(Option.KERNELS, kernels);
    List<Peer.Times> times = new ArrayList<>();
    for (long end = System.nanoTime() + (long) (1e9 * seconds);
        times.size() < 2 || System.nanoTime() - end < 0; ) {
      System.gc();
      Run run = Run.of("fas", problem, options, Monitor.NONE, false);
      if (!run.converged()) {
        throw new IllegalStateException(run.outcome().message());
      } else if (!run.levels().kernels().equalsIgnoreCase(kernels.name())) {
        throw new IllegalStateException("this JVM cannot run the vector kernels");
      }
      cycles = run.outcome().iterations();
      times.add(new Peer.Times(run.setupSeconds(), run.solveSeconds()));
    }
    return times.stream().reduce(Peer.Times::best).orElseThrow();
  }

  /** Returns a case that is named egg:REALIZATION:REFINEMENT or spe10:FIRST-LAST. */
  private static Problem problem(Peer peer, String name) throws IOException {
    Model model = new Model();
    String unrefined = name;
    if (name.startsWith("egg:")) {
      model.refine = Integer.parseInt(name.substring(name.lastIndexOf(':') + 1));
      unrefined = name.substring(0, name.lastIndexOf(':')) + ":0";
    } else {
      model.source = 0;
      model.boundary = "ymin=1/ymax=0";
    }
    Path deck = Files.createTempFile("resfas", ".DATA");
    try {
      peer.writeDeck(unrefined, deck);
      model.deck = deck.toString();
      return model.problem();
    } finally {
      Files.delete(deck);
    }
  }

  private static Problem withAlpha(Problem problem, double alpha) {
    return problem.withLaw(PermeabilityLaw.exponential(alpha));
  }

  private static String seconds(Peer.Times times) {
    return String.format(Locale.ROOT, "%.4f + %.4f", times.setUp(), times.solve());
  }
}
