package org.resfas.internal.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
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
        Set.of(
            "setUp",
            "solve",
            "setUpAndSolve",
            "gradient",
            "updateAndThreeCycles",
            "threeCycles",
            "updateAndCycles",
            "step",
            "cycle",
            "run"),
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

  @Test
  void oneThreadIsAllSerialInTheProfile() {
    List<String> lines =
        report("serial", "--refine", "0", "--threads", "1", "--seconds", "0.5", "--top", "0");
    assertEquals(3, lines.size());
    lines.subList(1, 3).forEach(line -> assertTrue(line.contains("100.0%"), line));
  }

  @Test
  void onlyALoopOfSeveralTasksIsParallel() {
    String job = "Team$Job.work";
    String both = "Team.lambda$both$0";
    assertFalse(SerialTable.isSerial(List.of("Lumper.lump", job, both, job)));
    assertTrue(SerialTable.isSerial(List.of("LevelSets.search", both, job)));
    assertTrue(SerialTable.isSerial(List.of("Groups.offsets", "SetUp.<init>")));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void thePeersRowHoldsTheMedianOfItsTurns(@TempDir Path shared) throws IOException {
    Path versus = Files.createDirectory(shared.resolve("peer")).resolve("versus");
    Files.writeString(
        versus,
        """
        #!/bin/sh
        echo >>"$0.turns"
        warm=$(echo 9 2 1 | cut -d " " -f $(wc -l <"$0.turns"))
        cat <<END
        {"warm": $warm, "warmSolve": 3, "first": 0.25, "cells": 1234, "cycles": 7,
         "seconds": {"peer": [0.1, 0.2], "warm": [0.03, 4e-04], "first": [0.5, 0.6]}}
        END
        """);
    assertTrue(versus.toFile().setExecutable(true));
    List<String> lines =
        report("peer", "--shared=" + shared, "--case=reek", "--alpha=5", "--turns=3");
    assertEquals(
        "reek 1,234 5.0 7 0.1000 + 0.2000 0.0300 + 0.0004 0.5000 + 0.6000 2.00 3.00 0.25",
        lines.get(2).replaceAll(" +", " "));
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
