package org.resfas.internal.relaxation;

import org.resfas.internal.cycle.EnergyDamping;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Relaxation;
import org.resfas.internal.parallel.VectorOps;

/**
 * Relaxes a level, and shortens all that a first visit to it has changed if that overshoots by
 * much. Around a lone well, lumped levels overcorrect more and more with depth, and two visits that
 * each overcorrect by 2 correct nothing. The second visit needs the residual anyway, so this costs
 * little.
 */
public final class DampedVisit implements Relaxation {
  /** A milder overshoot is left to Anderson mixing, which needs the cycle to stay linear. */
  private static final double OVERSHOOT = 0.7;

  private final Relaxation relaxation;
  private final EnergyDamping damping;
  private boolean first;

  /** The level's x must count from the projected state. */
  public DampedVisit(Relaxation relaxation, int size) {
    this.relaxation = relaxation;
    damping = new EnergyDamping(size);
  }

  @Override
  public void relax(Equation equation) {
    first = VectorOps.isZero(equation.x());
    if (first) {
      damping.begin(equation);
    }
    relaxation.relax(equation);
  }

  @Override
  public void relaxAfterCorrection(Equation equation) {
    relaxation.relaxAfterCorrection(equation);
    if (first) {
      damping.end(equation, OVERSHOOT);
    }
  }
}
