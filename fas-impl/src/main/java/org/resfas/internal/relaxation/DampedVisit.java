package org.resfas.internal.relaxation;

import org.resfas.internal.cycle.EnergyDamping;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Relaxation;

/**
 * Relaxes a level, and shortens all that a visit to it has changed if that overshoots by much.
 * Around a lone well, lumped levels overcorrect more and more with depth, and two visits that each
 * overcorrect by 2 correct nothing.
 */
public record DampedVisit(Relaxation relaxation, EnergyDamping damping) implements Relaxation {
  /** A milder overshoot is left to Anderson mixing, which needs the cycle to stay linear. */
  private static final double OVERSHOOT = 0.7;

  @Override
  public void relax(Equation equation) {
    damping.begin(equation);
    relaxation.relax(equation);
  }

  @Override
  public void relaxAfterCorrection(Equation equation) {
    relaxation.relaxAfterCorrection(equation);
    damping.end(equation, OVERSHOOT);
  }
}
