package org.resfas.internal.cycle;

import java.util.Optional;
import org.resfas.api.Status;
import org.resfas.internal.parallel.Vectors;

/** Repeats a step on the finest level, accelerated and safeguarded, until a goal is met. */
public final class Iteration {
  /**
   * One way to iterate.
   *
   * @param step improves the level's iterate
   * @param accelerated whether Anderson mixing is applied
   * @param growth a step that raises the residual by more than this factor is shortened
   * @param patience it has stalled after this many steps that together did not halve the residual
   */
  public record Method(Runnable step, boolean accelerated, double growth, int patience) {
    public Method withPatience(int steps) {
      return new Method(step, accelerated, growth, steps);
    }
  }

  /** A mixed iterate that raises the residual by more than this factor is dropped. */
  private static final double MIXING_GROWTH = 2;

  private final Level level;
  private final Anderson anderson;
  private final double[] previous;

  public Iteration(Level level, int andersonDepth) {
    this.level = level;
    anderson = new Anderson(level.team, level.x.length, andersonDepth);
    previous = new double[level.x.length];
  }

  /** Leaves the level at its last iterate whose residual is finite. */
  public Status run(Method method, Goal goal, Journal journal) {
    anderson.reset();
    if (!Double.isFinite(level.residualNorm())) {
      return Status.DIVERGED;
    }
    double milestone = Double.POSITIVE_INFINITY;
    int idle = 0;
    boolean solved = false;
    while (true) {
      if (goal.revise(level, solved)) {
        anderson.reset();
        milestone = Double.POSITIVE_INFINITY;
      } else if (solved) {
        return Status.CONVERGED;
      } else if (idle >= method.patience) {
        return Status.STALLED;
      }
      Optional<Status> limit = journal.limit();
      if (limit.isPresent()) {
        return limit.get();
      }
      double before = level.residualNorm();
      advance(method, goal, before);
      double after = level.residualNorm();
      if (!Double.isFinite(after)) {
        level.set(previous);
        journal.record(before);
        return Status.DIVERGED;
      }
      journal.record(after);
      double rate = after == 0 ? 0 : after / before;
      solved = goal.residualMet(level, rate > 0.5) && goal.atRest(level, previous, rate);
      idle = after < milestone ? 0 : idle + 1;
      milestone = after < milestone ? after / 2 : milestone;
    }
  }

  private void advance(Method method, Goal goal, double before) {
    Vectors.copy(level.team, level.x, previous);
    method.step.run();
    level.confine();
    if (method.accelerated && anderson.mix(previous, level.x)) {
      level.confine();
      level.changed();
      if (isWorse(MIXING_GROWTH * before, goal)) {
        level.set(anderson.unmixed());
        anderson.reset();
      }
    }
    if (isWorse(method.growth * before, goal)) {
      level.backtrack(previous, method.growth * before);
    }
  }

  /** At the level of rounding, a larger residual says nothing against a step. */
  private boolean isWorse(double bound, Goal goal) {
    return !(level.residualNorm() <= bound) && !goal.residualMet(level, true);
  }
}
