package org.resfas.internal.cycle;

import java.util.Optional;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Status;
import org.resfas.internal.parallel.VectorOps;

/** Repeats a step on the finest level, accelerated and safeguarded, until a criterion is met. */
public final class Iteration {
  /**
   * One way to iterate.
   *
   * @param step improves the equation's iterate
   * @param care takes over once a step is poor, for as long as the coefficients keep changing
   * @param accelerated whether Anderson mixing is applied
   * @param growth a step that raises the residual by more than this factor is taken again with
   *     care, or else is shortened
   * @param patience it has stalled after this many steps that together did not halve the residual
   */
  public record Scheme(
      Runnable step, Optional<Care> care, boolean accelerated, double growth, int patience) {
    public Scheme(Runnable step, boolean accelerated, double growth, int patience) {
      this(step, Optional.empty(), accelerated, growth, patience);
    }

    public Scheme with(Care careful) {
      return new Scheme(step, Optional.of(careful), accelerated, growth, patience);
    }

    public Scheme withPatience(int steps) {
      return new Scheme(step, care, accelerated, growth, steps);
    }
  }

  /**
   * A dearer step, for strong nonlinearity.
   *
   * @param revision changes when the coefficients have changed by much
   */
  public record Care(Runnable step, IntSupplier revision) {}

  /** After this many steps without progress, care is taken whatever the coefficients do. */
  private static final int STUCK = 3;

  /** A mixed iterate that raises the residual by more than this factor is dropped. */
  private static final double MIXING_GROWTH = 2;

  /** A step is poor if it leaves more than this share of the residual. */
  private static final double POOR = 0.5;

  private final Equation equation;
  private final AndersonMixing anderson;
  private final BestIterate best;
  private final double[] previous;
  private @Nullable EnergyDamping damping;

  public Iteration(Equation equation, int andersonDepth) {
    this.equation = equation;
    anderson = new AndersonMixing(equation.team(), equation.x().length, andersonDepth);
    best = new BestIterate(equation);
    previous = new double[equation.x().length];
  }

  /** Unless it converges, it leaves the equation at the iterate of least residual. */
  public Status run(
      Scheme scheme,
      Constraint constraint,
      StoppingCriterion criterion,
      ConvergenceHistory history) {
    if (!Double.isFinite(equation.residualNorm())) {
      return Status.DIVERGED;
    }
    Status status = new Run(scheme, constraint, criterion).iterate(history);
    if (status != Status.CONVERGED) {
      best.restore();
    }
    return status;
  }

  private final class Run {
    private final Scheme scheme;
    private final Constraint constraint;
    private final StoppingCriterion criterion;
    private boolean careful;

    /** The revision of the coefficients, and whether the last step changed it. */
    private int revision;

    private boolean changing;

    /** The residual that counts as progress, and the steps since there last was any. */
    private double milestone;

    private int idle;

    Run(Scheme scheme, Constraint constraint, StoppingCriterion criterion) {
      this.scheme = scheme;
      this.constraint = constraint;
      this.criterion = criterion;
    }

    Status iterate(ConvergenceHistory history) {
      restart();
      for (boolean solved = false, first = true; ; first = false) {
        boolean revised = criterion.revise(equation, solved);
        if (revised) {
          restart();
        } else if (solved) {
          return Status.CONVERGED;
        }
        Optional<Status> limit =
            idle >= scheme.patience ? Optional.of(Status.STALLED) : history.limit();
        if (limit.isPresent()) {
          return limit.get();
        }
        double before = equation.residualNorm();
        VectorOps.copy(equation.team(), equation.x(), previous);
        advance(before, scheme.accelerated && (revised || (first && criterion.mayRevise())));
        best.follow(previous);
        double after = equation.residualNorm();
        history.record(Double.isFinite(after) ? after : before);
        if (!Double.isFinite(after)) {
          return Status.DIVERGED;
        }
        solved = criterion.isSolved(equation, previous, after == 0 ? 0 : after / before);
        idle = after < milestone && !criterion.isMisled() ? 0 : idle + 1;
        milestone = after < milestone ? after / 2 : milestone;
        boolean poor = after > POOR * before && isWorse(0);
        careful = scheme.care.isPresent() && (idle >= STUCK || ((careful || poor) && changing));
      }
    }

    private void restart() {
      anderson.reset();
      best.reset();
      milestone = Double.POSITIVE_INFINITY;
      idle = 0;
    }

    /**
     * Takes one step. After a revision there is nothing to mix with, and an overshoot would bring
     * on a false revision, so that step is damped.
     */
    private void advance(double before, boolean damped) {
      if (damped) {
        damping().begin(equation);
      }
      (careful ? scheme.care.orElseThrow().step : scheme.step).run();
      int now = scheme.care.map(care -> care.revision.getAsInt()).orElse(0);
      changing = now != revision;
      revision = now;
      constraint.enforce(equation);
      if (scheme.accelerated) {
        // Careful steps are too unlike each other for a mixture to be trusted.
        mix(careful && changing ? equation.residualNorm() : MIXING_GROWTH * before);
      }
      if (damped) {
        damping().end(equation, 1);
      }
      // A front raises the residual as it advances, so a careful step must only stay finite.
      double bound =
          careful || (damped && scheme.care.isEmpty()) ? Double.MAX_VALUE : scheme.growth * before;
      if (!isWorse(bound)) {
        return;
      } else if (careful || scheme.care.isEmpty()) {
        Backtracking.halveUntil(
            equation::residualNorm,
            bound,
            Backtracking.WHOLE_STEP,
            share ->
                VectorOps.combine(
                    equation.team(), 0.5, previous, 0.5, equation.x(), equation.editX()));
      } else {
        equation.setX(previous);
        anderson.reset();
        careful = true;
        advance(before, damped);
      }
    }

    private void mix(double bound) {
      if (anderson.mix(previous, equation.editX())) {
        constraint.enforce(equation);
        if (isWorse(bound)) {
          equation.setX(anderson.unmixed());
          anderson.reset();
        }
      }
    }

    /** At the level of rounding, a larger residual says nothing against a step. */
    private boolean isWorse(double bound) {
      return !(equation.residualNorm() <= bound) && !criterion.residualMet(equation, true);
    }
  }

  private EnergyDamping damping() {
    damping = damping == null ? new EnergyDamping(previous.length) : damping;
    return damping;
  }
}
