package org.resfas.internal.cycle;

import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;

/**
 * An equation A(x) = b, with its present iterate. All changes go through {@link #editX} and {@link
 * #editB}, so the residual is computed only when it is needed, and is never out of date.
 */
public final class Equation {
  private final Team team;
  private final Operator operator;
  private final double[] x;
  private final double[] b;
  private final double[] r;
  private boolean evaluated;
  private double norm;

  public Equation(Team team, Operator operator) {
    this.team = team;
    this.operator = operator;
    double[][] vectors = VectorOps.allocate(team, 3, operator.size());
    x = vectors[0];
    b = vectors[1];
    r = vectors[2];
  }

  public Team team() {
    return team;
  }

  /** Returns the iterate, to be read. */
  public double[] x() {
    return x;
  }

  /** Returns the iterate to be read, after the operator was evaluated there. */
  public double[] evaluatedX() {
    residual();
    return x;
  }

  /** Returns the iterate, to be changed before the residual is next asked for. */
  public double[] editX() {
    evaluated = false;
    return x;
  }

  /** Returns the right-hand side, to be read. */
  public double[] b() {
    return b;
  }

  /** Returns the right-hand side, to be changed before the residual is next asked for. */
  public double[] editB() {
    evaluated = false;
    return b;
  }

  /** Overwrites the iterate. */
  public void setX(double[] values) {
    VectorOps.copy(team, values, editX());
  }

  /** Clears the iterate, which saves a residual. The operator must be linear, and ready for use. */
  public void startFromZero() {
    VectorOps.clear(team, x);
    VectorOps.copy(team, b, r);
    norm = VectorOps.norm(team, r);
    evaluated = true;
  }

  /** Returns b - A(x), to be read. */
  public double[] residual() {
    if (!evaluated) {
      norm = operator.residual(x, b, r);
      evaluated = true;
    }
    return r;
  }

  public double residualNorm() {
    residual();
    return norm;
  }
}
