package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.distance;
import static org.resfas.internal.solver.Models.largest;
import static org.resfas.internal.solver.Models.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;

/** Random problems against an independent direct solver. */
class SweepTest {
  private static final int SIZE = 500;

  @ParameterizedTest
  @CsvSource({
    "fas, preset, default, 260",
    "fas, modes, 3, 40",
    "fas, preset, paper, 30",
    "newton, preset, default, 40",
    "picard, preset, default, 40"
  })
  void everyMethodFindsThePhysicalSolutionOfNearlyAll(
      String method, String key, String value, int count) {
    int solvable = 0;
    int converged = 0;
    for (int seed = 0; seed < count; seed++) {
      Problem problem = RandomProblems.of(seed, 260);
      Result result = solve(method, problem, SolverOptions.fromMap(Map.of(key, value)));
      Oracle oracle = new Oracle(problem);
      Optional<Oracle.Answer> exact = oracle.continueFromLinear();
      if (result.converged()) {
        double balance = largest(oracle.balances(result));
        assertTrue(balance <= 1.01 * result.residualNorm() + 1e-8, "seed " + seed + ": " + balance);
      }
      if (exact.isPresent()) {
        solvable++;
        converged += result.converged() ? 1 : 0;
        double error = distance(result.pressures(), exact.get().pressures());
        assertTrue(!result.converged() || error < 2e-4, "seed " + seed + " is off by " + error);
      }
    }
    assertTrue(solvable >= 0.8 * count, "the oracle solved only " + solvable);
    assertTrue(converged >= 0.99 * solvable, converged + " of " + solvable + " converged");
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void fluxesAreRightAndAllThatNewtonSolvesIsSolved(Family family) {
    for (String method : List.of("fas", "newton")) {
      List<Trial> trials = trials(family, method, 0, method.equals("fas") ? 24 : 8);
      assertEquals(List.of(), seeds(trials, Trial::isWrong), method + " is wrong");
      assertEquals(List.of(), seeds(trials, Trial::isUnverified), method + " is unverified");
      assertEquals(List.of(), seeds(trials, Trial::isMissed), method + " fails");
      assertTrue(seeds(trials, Trial::solvable).size() >= trials.size() / 4);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {100_576, 200_039})
  void levelOfAPondBehindDryRockIsRight(long seed) {
    Trial trial = trials(Family.AQUIFER, "fas", seed, 1).get(0);
    assertTrue(trial.result().converged());
    assertEquals(0, trial.pressureError(), 1e-4);
  }

  /** Prints the manual's table. {@code -Dsweep.first} chooses other seeds. */
  @Test
  @EnabledIfSystemProperty(named = "sweep", matches = "[0-9]+")
  @SuppressWarnings("SystemOut")
  void longForm() {
    int each = (Integer.getInteger("sweep") - 1) / Family.values().length + 1;
    List<Trial> all = new ArrayList<>();
    System.out.println(
        "| Family | Oracle solves | Of those, missed | Converged | Wrong | Unverified | Fell back"
            + " | Mean iterations | Worst flux error |");
    for (Family family : Family.values()) {
      List<Trial> trials = trials(family, "fas", Long.getLong("sweep.first", 0), each);
      System.out.println(row(family.name(), trials));
      all.addAll(trials);
    }
    System.out.println(row("All " + all.size(), all));
    assertEquals(List.of(), seeds(all, Trial::isWrong));
    assertTrue(seeds(all, Trial::isMissed).size() <= 0.001 * seeds(all, Trial::solvable).size());
  }

  private static List<Trial> trials(Family family, String method, long first, int count) {
    SolverOptions options = SolverOptions.defaults().with(Option.THREADS, 1);
    return LongStream.range(first, first + count)
        .parallel()
        .mapToObj(seed -> Trial.of(seed, family.problem(seed, SIZE), method, options))
        .toList();
  }

  private static List<Long> seeds(List<Trial> trials, Predicate<Trial> property) {
    return trials.stream().filter(property).map(Trial::seed).toList();
  }

  private static String row(String name, List<Trial> trials) {
    List<Trial> converged = trials.stream().filter(trial -> trial.result().converged()).toList();
    return String.format(
        Locale.ROOT,
        "| %s | %d | %d | %d | %d | %d | %d | %.1f | %.0e |",
        name,
        seeds(trials, Trial::solvable).size(),
        seeds(trials, Trial::isMissed).size(),
        converged.size(),
        seeds(trials, Trial::isWrong).size(),
        seeds(trials, Trial::isUnverified).size(),
        seeds(converged, Trial::fellBack).size(),
        converged.stream().mapToInt(trial -> trial.result().iterations()).average().orElse(0),
        trials.stream().mapToDouble(Trial::fluxError).filter(Double::isFinite).max().orElse(0));
  }
}
