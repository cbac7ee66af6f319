package org.resfas.internal.cycle;

import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;

/**
 * Shortens a step that has overshot: to where the residual is orthogonal to it, which for a
 * symmetric equation is the least error in energy. The 2-norm of the residual cannot tell that,
 * since a smooth error has hardly any.
 */
public final class EnergyDamping {

  /** The best length is only a linear estimate, so at least this share of a step is kept. */
  private static final double SHORTEST = 0.1;

  private final double[] step;
  private final double[] firstResidual;

  public EnergyDamping(int size) {
    step = new double[size];
    firstResidual = new double[size];
  }

  /** Notes the iterate before a step. */
  public void begin(Equation equation) {
    VectorOps.copy(equation.team(), equation.x(), step);
    VectorOps.copy(equation.team(), equation.residual(), firstResidual);
  }

  /** Shortens the step, if less than the given share of it is best. */
  public void end(Equation equation, double share) {
    Team team = equation.team();
    VectorOps.combine(team, 1, equation.x(), -1, step, step);
    double descent = VectorOps.dot(team, step, firstResidual);
    double best = descent / (descent - VectorOps.dot(team, step, equation.residual()));
    if (descent > 0 && best > 0 && best < share) {
      VectorOps.add(team, Math.max(SHORTEST, best) - 1, step, equation.editX());
    }
  }
}
