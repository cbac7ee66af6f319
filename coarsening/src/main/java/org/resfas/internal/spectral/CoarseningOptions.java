package org.resfas.internal.spectral;

import java.util.List;

/**
 * How levels are coarsened.
 *
 * @param factor the vertices per aggregate to aim for
 * @param modes the most modes per aggregate, the constant included
 * @param modeThreshold further modes are kept only if their eigenvalue is below this
 * @param traces the most traces per face, the PV trace included
 * @param byConductance whether divergences, means and eigenproblems weight each vertex by its
 *     conductance; if not, all count alike, as in the paper
 * @param flows fluxes of the level to be coarsened, which further traces follow. If there are none,
 *     they follow the modes of each aggregate's neighbourhood
 */
public record CoarseningOptions(
    int factor,
    int modes,
    double modeThreshold,
    int traces,
    boolean byConductance,
    List<double[]> flows) {

  public CoarseningOptions(
      int factor, int modes, double modeThreshold, int traces, boolean byConductance) {
    this(factor, modes, modeThreshold, traces, byConductance, List.of());
  }

  /** Returns the paper's construction. */
  public static CoarseningOptions paper(int factor, int modes, int traces) {
    return new CoarseningOptions(factor, modes, Double.POSITIVE_INFINITY, traces, false);
  }

  public CoarseningOptions following(List<double[]> given) {
    return new CoarseningOptions(factor, modes, modeThreshold, traces, byConductance, given);
  }

  /**
   * Only traces need neighbourhoods. An aggregate's own modes do as well otherwise, and cost a
   * tenth.
   */
  boolean usesNeighbourhoods() {
    return traces > 1 && flows.isEmpty();
  }
}
