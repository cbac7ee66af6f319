package org.resfas.internal.cycle;

import org.resfas.api.LinearSolver;
import org.resfas.api.MultigridProvider;

/** How a solve went, with the one vector that it was for. */
public final class SolutionReport extends ConvergenceReport
    implements MultigridProvider.Solution, LinearSolver.Solution {
  private final double[] values;

  public SolutionReport(ConvergenceReport report, double[] values) {
    super(report);
    this.values = values;
  }

  @Override
  public double[] values() {
    return values.clone();
  }
}
