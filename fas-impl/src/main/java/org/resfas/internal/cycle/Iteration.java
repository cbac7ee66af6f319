package org.resfas.internal.cycle;

import java.util.Optional;
import org.resfas.api.Status;
import org.resfas.internal.parallel.Vectors;

/** Repeats a step on the finest level, accelerated and safeguarded, until a criterion is met. */
public final class Iteration {
  /**
   * One way to iterate.
   *
   * @param step improves the equation's iterate
   * @param accelerated whether Anderson mixing is applied
   * @param growth a step that raises the residual by more than this factor is shortened
   * @param patience it has stalled after this many steps that together did not halve the residual
   */
  public record Scheme(Runnable step, boolean accelerated, double growth, int patience) {
    public Scheme withPatience(int steps) {
      return new Scheme(step, accelerated, growth, steps);
    }
  }

  /** A mixed iterate that raises the residual by more than this factor is dropped. */
  private static final double MIXING_GROWTH = 2;

  private final Equation equation;
  private final Anderson anderson;
  private final double[] previous;

  public Iteration(Equation equation, int andersonDepth) {
    this.equation = equation;
    anderson = new Anderson(equation.team(), equation.x().length, andersonDepth);
    previous = new double[equation.x().length];
  }

  /** Leaves the equation at its last iterate whose residual is finite. */
  public Status run(
      Scheme scheme,
      Constraint constraint,
      StoppingCriterion criterion,
      ConvergenceHistory history) {
    anderson.reset();
    if (!Double.isFinite(equation.residualNorm())) {
      return Status.DIVERGED;
    }
    double milestone = Double.POSITIVE_INFINITY;
    int idle = 0;
    boolean solved = false;
    while (true) {
      if (criterion.revise(equation, solved)) {
        anderson.reset();
        milestone = Double.POSITIVE_INFINITY;
      } else if (solved) {
        return Status.CONVERGED;
      } else if (idle >= scheme.patience) {
        return Status.STALLED;
      }
      Optional<Status> limit = history.limit();
      if (limit.isPresent()) {
        return limit.get();
      }
      double before = equation.residualNorm();
      advance(scheme, constraint, criterion, before);
      double after = equation.residualNorm();
      if (!Double.isFinite(after)) {
        equation.setX(previous);
        history.record(before);
        return Status.DIVERGED;
      }
      history.record(after);
      double rate = after == 0 ? 0 : after / before;
      solved =
          criterion.residualMet(equation, rate > 0.5) && criterion.atRest(equation, previous, rate);
      idle = after < milestone ? 0 : idle + 1;
      milestone = after < milestone ? after / 2 : milestone;
    }
  }

  private void advance(
      Scheme scheme, Constraint constraint, StoppingCriterion criterion, double before) {
    Vectors.copy(equation.team(), equation.x(), previous);
    scheme.step.run();
    constraint.enforce(equation);
    if (scheme.accelerated && anderson.mix(previous, equation)) {
      constraint.enforce(equation);
      if (isWorse(MIXING_GROWTH * before, criterion)) {
        equation.setX(anderson.unmixed());
        anderson.reset();
      }
    }
    if (isWorse(scheme.growth * before, criterion)) {
      backtrack(scheme.growth * before);
    }
  }

  private void backtrack(double bound) {
    Backtracking.halveUntil(
        equation::residualNorm,
        bound,
        share ->
            Vectors.combine(equation.team(), 0.5, previous, 0.5, equation.x(), equation.editX()));
  }

  /** At the level of rounding, a larger residual says nothing against a step. */
  private boolean isWorse(double bound, StoppingCriterion criterion) {
    return !(equation.residualNorm() <= bound) && !criterion.residualMet(equation, true);
  }
}
