package org.resfas.internal.cycle;

import org.resfas.api.NonlinearOperator;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;

/** A host's operator as a level. */
public final class OperatorLevel extends Level {
  /** The right-hand side. */
  public final double[] b;

  final NonlinearOperator operator;

  public OperatorLevel(NonlinearOperator operator) {
    super(Team.serial(), operator.size());
    this.operator = operator;
    b = new double[x.length];
  }

  @Override
  protected double evaluate() {
    operator.apply(x, r);
    Vectors.combine(team, 1, b, -1, r, r);
    return Vectors.norm(team, r);
  }

  @Override
  public void relax(boolean corrected) {
    operator.relax(x, b);
    changed();
  }

  @Override
  public void solve() {
    operator.solve(x, b);
    changed();
  }
}
