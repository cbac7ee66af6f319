package org.resfas.internal.solver;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.resfas.api.Event;
import org.resfas.api.LinearProvider;
import org.resfas.api.LinearSolver;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;

/**
 * One matrix, solved by the plugin and judged by the {@link MatrixOracle}.
 *
 * @param doubt how far the rounding of the host's assembly moves x, over its range
 * @param error the largest error of x, over its range; 0 unless it converged
 * @param flowError that of the flow through a section, over all flow
 */
record MatrixTrial(
    long seed, LinearSolver.Solution solution, double doubt, double error, double flowError) {
  static MatrixTrial of(long seed, HostSystem system) {
    SolverOptions options = SolverOptions.defaults().with(Option.THREADS, 1);
    LinearSolver.Solution solution;
    try (LinearSolver solver = LinearProvider.named("fas").setUp(system.matrix(), options)) {
      solution =
          (system.transposed ? solver.transposed() : solver)
              .solve(system.b, system.guess, options, Monitor.NONE);
    }
    MatrixOracle oracle = new MatrixOracle(system);
    double[] exact = oracle.exact();
    double[] x = solution.converged() ? solution.values() : exact;
    return new MatrixTrial(
        seed,
        solution,
        error(system, oracle.intended(), exact),
        error(system, x, exact),
        flowError(system, x, exact));
  }

  /** Returns whether the entries settle x as closely as a solve should. */
  boolean isDetermined() {
    return doubt <= 1e-4;
  }

  boolean isWrong() {
    return !(error <= Trial.ALLOWED && flowError <= Trial.ALLOWED);
  }

  boolean isMissed() {
    return isDetermined() && !solution.converged();
  }

  boolean fellBack() {
    return solution.events().stream().anyMatch(event -> event.kind() == Event.Kind.FALLBACK);
  }

  /** The last few digits count as no error, since a state at rest has no range. */
  private static double error(HostSystem system, double[] x, double[] exact) {
    DoubleSummaryStatistics range =
        IntStream.range(0, x.length)
            .filter(i -> !system.inactive[i] && !system.rows.get(i).isEmpty())
            .mapToDouble(i -> exact[i])
            .summaryStatistics();
    double excess =
        Models.distance(x, exact) - 16 * Math.ulp(Math.max(range.getMax(), -range.getMin()));
    return excess <= 0 ? 0 : excess / (range.getMax() - range.getMin());
  }

  private static double flowError(HostSystem system, double[] x, double[] exact) {
    double flow = 0;
    double error = 0;
    double rounding = 0;
    for (HostSystem.Gauge gauge : system.section) {
      int a = gauge.from();
      int b = gauge.to();
      flow += gauge.conductance() * (exact[a] - exact[b]);
      error += gauge.conductance() * ((x[a] - exact[a]) - (x[b] - exact[b]));
      rounding += gauge.conductance() * 16 * Math.ulp(Math.max(Math.abs(x[a]), Math.abs(x[b])));
    }
    double excess = Math.abs(error) - rounding;
    return excess <= 0 ? 0 : excess / Math.max(Math.abs(flow), system.injection);
  }
}
