package org.resfas.internal.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resfas.api.Monitor;
import org.resfas.api.MultigridProvider;
import org.resfas.api.NonlinearOperator;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.api.Status;
import org.resfas.api.Transfer;
import org.resfas.internal.cycle.Cycle;
import org.resfas.internal.cycle.Goal;
import org.resfas.internal.cycle.Iteration;
import org.resfas.internal.cycle.Journal;
import org.resfas.internal.cycle.OperatorLevel;
import org.resfas.internal.cycle.OperatorLink;
import org.resfas.internal.cycle.Report;

/** Runs the cycle on a host's own operators and transfers. */
public final class HostMultigridProvider implements MultigridProvider {
  private static final int PATIENCE = 25;

  private static final class Values extends Report implements Solution {
    private final double[] values;

    Values(Report report, double[] values) {
      super(report);
      this.values = values;
    }

    @Override
    public double[] values() {
      return values.clone();
    }
  }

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
    List<OperatorLevel> levels = operators.stream().map(OperatorLevel::new).toList();
    List<OperatorLink> links = new ArrayList<>();
    for (int i = 0; i < transfers.size(); i++) {
      links.add(new OperatorLink(levels.get(i), levels.get(i + 1), transfers.get(i)));
    }
    OperatorLevel finest = levels.get(0);
    copyChecked("b", b, finest.b);
    copyChecked("the first guess", firstGuess, finest.x);

    Journal journal = new Journal(options, monitor);
    journal.referTo(finest.residualNorm());
    journal.record(finest.residualNorm());
    Cycle cycle = new Cycle(levels, links, 1);
    Iteration.Method method =
        new Iteration.Method(cycle::run, true, Solve.cycleGrowth(options), PATIENCE);
    Goal goal = goal(options, finest.residualNorm());
    Status status =
        goal.residualMet(finest, false)
            ? Status.CONVERGED
            : new Iteration(finest, options.get(Option.ANDERSON_DEPTH)).run(method, goal, journal);
    return new Values(journal.close(status, "", finest.residualNorm()), finest.x.clone());
  }

  private static Goal goal(SolverOptions options, double reference) {
    double target =
        Math.max(options.get(Option.TOLERANCE) * reference, options.get(Option.ABSOLUTE_TOLERANCE));
    double each = options.get(Option.CELL_TOLERANCE);
    return (level, stagnating) ->
        Double.isFinite(target)
            && level.residualNorm() <= target
            && Arrays.stream(level.residual()).allMatch(r -> Math.abs(r) <= each);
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
