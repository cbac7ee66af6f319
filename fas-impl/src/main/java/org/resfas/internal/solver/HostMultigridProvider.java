package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.List;
import org.resfas.api.Monitor;
import org.resfas.api.MultigridProvider;
import org.resfas.api.NonlinearOperator;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.api.Status;
import org.resfas.api.Transfer;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.cycle.Cycle;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Iteration;
import org.resfas.internal.cycle.Scheme;
import org.resfas.internal.cycle.SolutionReport;
import org.resfas.internal.cycle.StoppingCriterion;
import org.resfas.internal.darcy.CycleParts;
import org.resfas.internal.host.HostCycle;
import org.resfas.upscaling.Solution;

/** Runs the cycle on a host's own operators and transfers. */
public final class HostMultigridProvider implements MultigridProvider {

  /** A host's cycle may be slow, and has no fallback, so it gets long to halve the residual. */
  private static final int PATIENCE = 25;

  @Override
  public String name() {
    return "fas";
  }

  @Override
  public Solution solve(
      List<? extends NonlinearOperator> operators,
      List<? extends Transfer> transfers,
      double[] b,
      double[] firstGuess,
      SolverOptions options,
      Monitor monitor) {
    if (transfers.size() != operators.size() - 1) {
      throw new IllegalArgumentException(
          operators.size() + " levels need one transfer fewer, but there are " + transfers.size());
    }
    int visits = new CycleParts(options).visits(Option.Cycle.V);
    Cycle cycle = HostCycle.of(operators, transfers, visits);
    Equation finest = cycle.levels().get(0).equation();
    copyChecked("b", b, finest.editB());
    copyChecked("the first guess", firstGuess, finest.editX());

    ConvergenceHistory history = new ConvergenceHistory(options, monitor);
    history.referTo(finest.residualNorm());
    history.record(finest.residualNorm());
    Scheme scheme = new Scheme(cycle::run, true, Schemes.cycleGrowth(options), PATIENCE);
    StoppingCriterion criterion = criterion(options, finest.residualNorm());
    Status status =
        criterion.isResidualNegligible(finest)
            ? Status.CONVERGED
            : new Iteration(finest, options.get(Option.ANDERSON_DEPTH))
                .run(scheme, criterion, history);
    return new SolutionReport(history.close(status, "", finest.residualNorm()), finest.x().clone());
  }

  private static StoppingCriterion criterion(SolverOptions options, double reference) {
    double target =
        Math.max(options.get(Option.TOLERANCE) * reference, options.get(Option.ABSOLUTE_TOLERANCE));
    double each = options.get(Option.CELL_TOLERANCE);
    return equation ->
        Double.isFinite(target)
            && equation.residualNorm() <= target
            && Arrays.stream(equation.residual()).allMatch(r -> Math.abs(r) <= each);
  }

  private static void copyChecked(String name, double[] values, double[] target) {
    if (values.length != target.length) {
      throw new IllegalArgumentException(
          name + " has " + values.length + " entries, but the finest level " + target.length);
    }
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException("entry " + i + " of " + name + " is " + values[i]);
      }
      target[i] = values[i];
    }
  }
}
