package org.resfas.internal.relaxation;

/** Keeps a linearised step within the range where its linearisation means something. */
public final class Damping {
  /** Changes of ln k up to this are taken as they are. */
  private static final double UNDAMPED = 0.1;

  /** A node is screened once it has less than this share of its {@code uniform} conductance. */
  private static final double SCREENED = 0.1;

  /** Its neighbours' k may be about to rise too, so its step grows by no more than this factor. */
  private static final double MOST_RELIEF = 4;

  private Damping() {}

  /** Returns whether a step raises k by enough to be shortened. */
  public static boolean isLargeRise(double step, double slope) {
    return slope * step > UNDAMPED;
  }

  /**
   * Returns the share of a node's slope that counts. Under the harmonic mean, a node whose k is far
   * above its neighbours' is screened by them: a further rise of its k changes no flux.
   *
   * @param uniform what its conductance would be if its neighbours had its k
   */
  public static double share(double conductance, double uniform) {
    return conductance < SCREENED * uniform
        ? Math.max(1 / MOST_RELIEF, conductance / (SCREENED * uniform))
        : 1;
  }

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
