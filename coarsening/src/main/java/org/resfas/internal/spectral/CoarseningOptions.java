package org.resfas.internal.spectral;

/**
 * How levels are coarsened.
 *
 * @param factor the vertices per aggregate to aim for
 * @param modes the most modes per aggregate, the constant included
 * @param modeThreshold further modes are kept only if their eigenvalue is below this
 * @param traces the most traces per face, the PV trace included
 * @param byConductance whether divergences, means and eigenproblems weight each vertex by its
 *     conductance; if not, all count alike, as in the paper
 */
public record CoarseningOptions(
    int factor,
    int modes,
    double modeThreshold,
    int traces,
    boolean byConductance,
    PvTrace pvTrace) {

  /** How the trace that carries a face's net flux is shaped. */
  public enum PvTrace {
    /** The same flux through each edge. */
    EVEN,
    /** The flux from a source in one aggregate to a sink in the other. */
    SOLVED
  }

  /** Returns the paper's construction. */
  public static CoarseningOptions paper(int factor, int modes, int traces) {
    return new CoarseningOptions(
        factor, modes, Double.POSITIVE_INFINITY, traces, false, PvTrace.SOLVED);
  }

  /** Further traces need fluxes across faces; without them, weighted aggregates do well alone. */
  boolean usesNeighbourhoods() {
    return !byConductance || traces > 1;
  }
}
