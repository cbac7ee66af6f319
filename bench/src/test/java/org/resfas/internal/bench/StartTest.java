package org.resfas.internal.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.internal.parallel.Team;

/** Everything starts, on a small deck. No time is looked at. */
class StartTest {
  private static final String DECK = "../egg-model/examples/FIVE_SPOT.DATA";

  @Test
  void everyBenchmarkRuns() throws RunnerException {
    // Nothing is measured, so another JMH on this machine does not matter.
    System.setProperty("jmh.ignoreLock", "true");
    Collection<RunResult> results =
        new Runner(
                new OptionsBuilder()
                    .param("deck", DECK)
                    .param("threads", "2")
                    .forks(0)
                    .warmupIterations(0)
                    .measurementIterations(1)
                    .measurementTime(TimeValue.milliseconds(1))
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run();
    assertEquals(
        Set.of("setUp", "solve", "setUpAndSolve", "update", "step", "cycle", "run"),
        results.stream()
            .map(result -> result.getPrimaryResult().getLabel())
            .collect(Collectors.toSet()));
  }

  @Test
  void theCycleThatIsTimedCutsTheResidualAndRepeats() {
    Model model = new Model();
    Problem problem = model.problem();
    KernelSuite kernels = new KernelSuite(Team.serial(), problem, SolverOptions.defaults());
    double sources =
        Math.sqrt(
            IntStream.range(0, problem.grid().cellCount())
                .mapToDouble(cell -> Math.pow(problem.source(cell), 2))
                .sum());
    double after = kernels.cycle(true);
    // The start is a thousandth off.
    assertTrue(after < 0.5e-3 * sources, after / sources + " of the sources");
    assertEquals(after, kernels.cycle(true));
  }

  @Test
  void theReportsHaveTheirRows() {
    assertEquals(4, report("paper", "--deck", DECK, "--refine", "0", "--repeat", "1").size());
    assertEquals(
        3,
        report(
                "memory",
                "--deck",
                DECK,
                "--refine",
                "0",
                "--method",
                "fas,newton",
                "--boundary",
                "xmin=1/xmax=0")
            .size());
  }

  private static List<String> report(String... arguments) {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      assertEquals(0, Main.reports().execute(arguments));
    } finally {
      System.setOut(console);
    }
    return printed.toString(StandardCharsets.UTF_8).lines().toList();
  }
}
