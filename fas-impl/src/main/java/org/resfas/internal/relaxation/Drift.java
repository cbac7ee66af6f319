package org.resfas.internal.relaxation;

/** Tells when a coefficient has moved too far for a linearisation to be kept. */
public final class Drift {
  private Drift() {}

  /** Returns whether two positive numbers differ by more than a factor, or one is NaN. */
  public static boolean exceeds(double a, double b, double factor) {
    return !(a <= factor * b && b <= factor * a);
  }
}
