package org.resfas.internal.cycle;

import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;

/** One equation A(x) = b, with its present iterate. The residual is computed when it is needed. */
public abstract class Level {
  protected static final int MOST_HALVINGS = 4;

  public final Team team;

  /** The iterate. Whoever changes it calls {@link #changed}. */
  public final double[] x;

  protected final double[] r;
  private boolean evaluated;
  private double norm;

  protected Level(Team team, int size) {
    this.team = team;
    x = new double[size];
    r = new double[size];
  }

  /** Overwrites r with b - A(x), and returns its 2-norm. */
  protected abstract double evaluate();

  /** Damps the error that a coarser level cannot represent, before or after its correction. */
  public abstract void relax(boolean corrected);

  /** Solves roughly, as the coarsest level must. */
  public abstract void solve();

  /** Moves x back into the set that the solution is known to lie in. */
  public void confine() {}

  /** Notes that x or the equation has changed. */
  public final void changed() {
    evaluated = false;
  }

  /** Notes that r, of the given norm, was written without an evaluation. */
  protected final void know(double residualNorm) {
    norm = residualNorm;
    evaluated = true;
  }

  /** Returns b - A(x), which the caller must not change. */
  public final double[] residual() {
    if (!evaluated) {
      norm = evaluate();
      evaluated = true;
    }
    return r;
  }

  public final double residualNorm() {
    residual();
    return norm;
  }

  /** Overwrites x. */
  public final void set(double[] values) {
    Vectors.copy(team, values, x);
    changed();
  }

  /**
   * Halves the way from {@code origin} to x until the residual is below a bound, or a few times.
   */
  public final void backtrack(double[] origin, double bound) {
    for (int i = 0; i < MOST_HALVINGS && !(residualNorm() <= bound); i++) {
      Vectors.combine(team, 0.5, origin, 0.5, x, x);
      changed();
    }
  }
}
