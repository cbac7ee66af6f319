package org.resfas.internal.runner.output;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resfas.internal.runner.solve.SolveOutcome;

/** The residuals of some solves, by iteration and by time. */
final class ConvergenceCharts {
  private final Chart byIteration =
      new Chart("Relative residual by iteration", "iteration", Chart.Scale.LOGARITHMIC);
  private final Chart byTime;

  ConvergenceCharts(String timeLabel) {
    byTime = new Chart("Relative residual by time", timeLabel, Chart.Scale.LOGARITHMIC);
  }

  void add(String name, SolveOutcome outcome, double startSeconds) {
    double[] residuals = outcome.residualHistory();
    byIteration.add(
        name, IntStream.range(0, residuals.length).asDoubleStream().toArray(), residuals);
    byTime.add(
        name,
        Arrays.stream(outcome.timeHistory()).map(time -> startSeconds + time).toArray(),
        residuals);
  }

  void addTo(HtmlPage page) {
    page.heading("Convergence");
    page.charts(byIteration, byTime);
  }
}
