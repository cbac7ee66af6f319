package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.resfas.api.Gradient;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.solver.Differences.Check;
import org.resfas.internal.solver.Differences.Verdict;

/** Gradients of random problems against differences of an independent direct solver. */
class GradientSweepTest {
  private static final int SIZE = 300;

  /** A gradient is as accurate as its solve, which promises the root of this. */
  private static final double TOLERANCE = 1e-14;

  /** One solved problem. It has no checks if its adjoint failed. */
  private record Case(long seed, Result result, Gradient gradient, List<Check> checks) {}

  @ParameterizedTest
  @EnumSource(Family.class)
  void everyParameterMatchesDifferences(Family family) {
    assertRight(cases(family, "fas", options(Map.of()), 0, 10), 10);
  }

  @ParameterizedTest
  @CsvSource({
    "fas, modes, 3",
    "fas, preset, paper",
    "fas, relaxation, krylov",
    "fas, anderson-depth, 0",
    "fas-picard, preset, default",
    "newton, preset, default"
  })
  void everyMethodHasGradients(String method, String key, String value) {
    for (Family family : List.of(Family.MIXED, Family.CLOSED)) {
      assertRight(cases(family, method, options(Map.of(key, value)), 20, 3), 3);
    }
  }

  /** Water spills over dry rims there, so the Jacobian is far from any symmetric matrix. */
  @Test
  void whereCyclesStallTheFallbacksAreRight() {
    List<Case> cases = cases(Family.AQUIFER, "fas", options(Map.of()), 48, 10);
    assertRight(cases, 10);
    assertTrue(cases.stream().anyMatch(c -> !c.gradient.events().isEmpty()), "none fell back");
  }

  @Test
  void whereGmresStallsExactFactorsAreRight() {
    SolverOptions options = SolverOptions.defaults().with(Option.THREADS, 1);
    Case solved = run(157, Family.AQUIFER.problem(157, 1500), "fas", options).orElseThrow();
    assertRight(List.of(solved), 1);
    assertEquals(2, solved.gradient.events().size(), solved.gradient.events().toString());
  }

  /** Prints the manual's table. {@code -Dsweep.first} and {@code -Dsweep.tolerance} vary it. */
  @Test
  @EnabledIfSystemProperty(named = "sweep", matches = "[0-9]+")
  @SuppressWarnings("SystemOut")
  void longForm() {
    int each = (Integer.getInteger("sweep") - 1) / Family.values().length + 1;
    double tolerance = Double.parseDouble(System.getProperty("sweep.tolerance", "" + TOLERANCE));
    SolverOptions options = options(Map.of()).with(Option.TOLERANCE, tolerance);
    List<Case> all = new ArrayList<>();
    System.out.println(
        "| Family | Solved | Adjoint failed | Fell back | Derivatives | Right | Right as replayed"
            + " | Unverified | Wrong | Worst error | Iterations of solve, adjoint |");
    for (Family family : Family.values()) {
      List<Case> cases = cases(family, "fas", options, Long.getLong("sweep.first", 0), each);
      System.out.println(row(family.name(), cases));
      all.addAll(cases);
    }
    System.out.println(row("All " + each * Family.values().length, all));
    System.out.println("Unverified: " + named(all, Verdict.UNVERIFIED));
    assertEquals(List.of(), named(all, Verdict.WRONG));
  }

  private static void assertRight(List<Case> cases, int count) {
    assertEquals(count, cases.size(), "problems that were solved");
    cases.forEach(c -> assertTrue(c.gradient.converged(), "seed " + c.seed + ": " + c.gradient));
    assertEquals(List.of(), named(cases, Verdict.WRONG));
    assertEquals(List.of(), named(cases, Verdict.UNVERIFIED));
  }

  private static SolverOptions options(Map<String, String> settings) {
    return SolverOptions.fromMap(settings)
        .with(Option.THREADS, 1)
        .with(Option.TOLERANCE, TOLERANCE);
  }

  private static List<Case> cases(
      Family family, String method, SolverOptions options, long first, int count) {
    return LongStream.range(first, first + count)
        .parallel()
        .mapToObj(seed -> run(seed, family.problem(seed, SIZE), method, options))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<Case> run(
      long seed, Problem problem, String method, SolverOptions options) {
    try (PressureSolver solver = SolverProvider.named(method).setUp(problem, options)) {
      Result result = solver.solve(problem);
      Optional<Oracle.Answer> exact =
          result.converged() ? new Oracle(problem).polish(result) : Optional.empty();
      if (exact.isEmpty()) {
        return Optional.empty();
      }
      Differences differences = new Differences(problem, result, exact.get(), seed);
      Gradient gradient = solver.gradient(result, differences.weights);
      List<Check> checks =
          Arrays.stream(Gradient.Parameter.values())
              .filter(parameter -> gradient.converged())
              .flatMap(parameter -> differences.check(gradient, parameter).stream())
              .toList();
      return Optional.of(new Case(seed, result, gradient, checks));
    }
  }

  private static List<String> named(List<Case> cases, Verdict verdict) {
    return cases.stream()
        .flatMap(c -> having(List.of(c), verdict).map(check -> "seed " + c.seed + ": " + check))
        .toList();
  }

  private static Stream<Check> having(List<Case> cases, Verdict verdict) {
    return checks(cases).filter(check -> check.verdict() == verdict);
  }

  private static Stream<Check> checks(List<Case> cases) {
    return cases.stream().flatMap(c -> c.checks.stream());
  }

  private static String row(String name, List<Case> cases) {
    return String.format(
        Locale.ROOT,
        "| %s | %d | %d | %d | %d | %d | %d | %d | %d | %.0e | %.1f, %.1f |",
        name,
        cases.size(),
        cases.stream().filter(c -> !c.gradient.converged()).count(),
        cases.stream().filter(c -> !c.gradient.events().isEmpty()).count(),
        checks(cases).count(),
        having(cases, Verdict.RIGHT).count(),
        having(cases, Verdict.RIGHT_AS_REPLAYED).count(),
        having(cases, Verdict.UNVERIFIED).count(),
        having(cases, Verdict.WRONG).count(),
        checks(cases)
            .filter(check -> check.verdict() != Verdict.UNVERIFIED)
            .mapToDouble(Check::error)
            .max()
            .orElse(0),
        cases.stream().mapToInt(c -> c.result.iterations()).average().orElse(0),
        cases.stream().mapToInt(c -> c.gradient.iterations()).average().orElse(0));
  }
}
