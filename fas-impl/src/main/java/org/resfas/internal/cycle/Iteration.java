package org.resfas.internal.cycle;

import java.util.Optional;
import org.resfas.api.Status;
import org.resfas.internal.cycle.StoppingCriterion.Finding;

/**
 * The outer loop of every nonlinear method. It takes one {@link SafeguardedStep} after another,
 * until a {@link StoppingCriterion} is met, the residual stalls, or the solve reaches a limit.
 * After an {@link Adaptation} it goes on from the same iterate, but forgets all earlier ones.
 */
public final class Iteration {
  private final Equation equation;
  private final SafeguardedStep.Memory memory;
  private final BestIterate best;

  /** A step makes progress if its residual is below this: half of that at the last progress. */
  private double milestone;

  private int stepsWithoutProgress;

  public Iteration(Equation equation, int andersonDepth) {
    this.equation = equation;
    memory = new SafeguardedStep.Memory(equation, andersonDepth);
    best = new BestIterate(equation);
  }

  /** As the other {@code run}, for a fixed equation with no constraint. */
  public Status run(Scheme scheme, StoppingCriterion criterion, ConvergenceHistory history) {
    return run(scheme, Constraint.NONE, Adaptation.NONE, criterion, history);
  }

  /** Unless it converges, it leaves the equation at the iterate of least residual. */
  public Status run(
      Scheme scheme,
      Constraint constraint,
      Adaptation adaptation,
      StoppingCriterion criterion,
      ConvergenceHistory history) {
    if (!Double.isFinite(equation.residualNorm())) {
      return Status.DIVERGED;
    }
    SafeguardedStep step = new SafeguardedStep(equation, memory, scheme, constraint, criterion);
    boolean damped = adaptation.adapt(false) || adaptation.mayChangeEquation();
    restart();
    while (stepsWithoutProgress < scheme.patience()) {
      Optional<Status> limit = history.limit();
      if (limit.isPresent()) {
        return fail(limit.get());
      }
      double before = equation.residualNorm();
      step.take(damped);
      best.follow(memory.previous);
      double after = equation.residualNorm();
      if (!Double.isFinite(after)) {
        history.record(before);
        return fail(Status.DIVERGED);
      }
      history.record(after);

      Finding finding = criterion.judge(equation, memory.previous, after == 0 ? 0 : after / before);
      countProgress(after, finding);
      step.chooseNext(stepsWithoutProgress);
      boolean adapted = adaptation.adapt(finding == Finding.SOLVED);
      if (adapted) {
        restart();
      } else if (finding == Finding.SOLVED) {
        return Status.CONVERGED;
      }
      // There is nothing to mix with now, and an overshoot would bring on a false switch.
      damped = adapted;
    }
    return fail(Status.STALLED);
  }

  private void countProgress(double residual, Finding finding) {
    boolean progress = residual < milestone && finding != Finding.FALSE_CONVERGENCE;
    stepsWithoutProgress = progress ? 0 : stepsWithoutProgress + 1;
    milestone = residual < milestone ? residual / 2 : milestone;
  }

  private void restart() {
    memory.anderson.reset();
    best.reset();
    milestone = Double.POSITIVE_INFINITY;
    stepsWithoutProgress = 0;
  }

  private Status fail(Status status) {
    best.restore();
    return status;
  }
}
