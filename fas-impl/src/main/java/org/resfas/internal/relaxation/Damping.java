package org.resfas.internal.relaxation;

/** Keeps a linearised step within the range where its linearisation means something. */
public final class Damping {
  /** Changes of ln k up to this are taken as they are. */
  private static final double UNDAMPED = 0.1;

  private Damping() {}

  /**
   * Shortens a pressure step that would change k by much, as the Kirchhoff transform does where k
   * rises, so that ln k changes by at most about 2. Small steps are left alone: neighbours with
   * different laws must move together.
   *
   * @param slope d ln k / dp
   */
  public static double dampStep(double step, double slope) {
    double change = slope * step;
    if (change > UNDAMPED) {
      double rest = change - UNDAMPED;
      return (UNDAMPED + rest / (1 + rest / 2)) / slope;
    }
    return change < -2 ? -2 / slope : step;
  }
}
