package org.resfas.internal.runner.solve;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;
import org.resfas.api.Monitor;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.api.SquareMatrix;
import org.resfas.api.Status;

/** One set-up and solve, from scratch. The two times cover all work from problem to answer. */
public record Run(
    String method,
    double setupSeconds,
    double solveSeconds,
    SolveOutcome outcome,
    double[] pressures,
    Levels levels) {
  /** Sets up the named method and solves. */
  public static Run of(
      String method,
      Problem problem,
      SolverOptions options,
      Monitor monitor,
      boolean withAggregates) {
    SolverProvider provider = SolverProvider.named(method);
    long start = System.nanoTime();
    try (PressureSolver solver = provider.setUp(problem, options)) {
      long ready = System.nanoTime();
      Result result = solver.solve(problem, monitor);
      long done = System.nanoTime();
      return new Run(
          method,
          (ready - start) * 1e-9,
          (done - ready) * 1e-9,
          SolveOutcome.of(result),
          result.pressures(),
          Levels.of(solver.hierarchy(), withAggregates));
    }
  }

  /** Sets up the solver of matrices and solves. */
  public static Run of(SquareMatrix matrix, double[] b, SolverOptions options) {
    LinearProvider provider = LinearProvider.named("fas");
    long start = System.nanoTime();
    try (LinearSolver solver = provider.setUp(matrix, options)) {
      long ready = System.nanoTime();
      LinearSolver.Solution solution = solver.solve(b);
      double seconds = (System.nanoTime() - ready) * 1e-9;
      return new Run(
          provider.name(),
          (ready - start) * 1e-9,
          seconds,
          SolveOutcome.of(solution),
          solution.values(),
          Levels.of(solver.hierarchy(), false));
    }
  }

  /** Returns whether the pressures are an answer. */
  public boolean converged() {
    return outcome.status() == Status.CONVERGED;
  }

  /** Returns the time of set-up and solve together. */
  public double seconds() {
    return setupSeconds + solveSeconds;
  }

  /** Returns the faster of two runs. */
  public Run faster(Run other) {
    return other.seconds() < seconds() ? other : this;
  }

  /** Returns the least, greatest and mean pressure. */
  public DoubleSummaryStatistics statistics() {
    return Arrays.stream(pressures).summaryStatistics();
  }
}
