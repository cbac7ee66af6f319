package org.resfas.internal.spectral;

import java.util.function.IntUnaryOperator;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.level.TwoPointLevel;

/**
 * The Neumann problem on a connected set of vertices, as a network of nodes. A load on the node of
 * a mode is a source. A flux that leaves through a trace is the opposite load on that trace's
 * <em>port</em>. No other flux crosses the patch's border, so Dirichlet edges stay out.
 */
interface Patch {
  /**
   * Assembles and factors a patch.
   *
   * @param placeOf a vertex's place among {@code vertices}, or a negative number
   * @param ground the place of a well-conducting vertex, to which potentials refer
   */
  static Patch of(MixedLevel level, int[] vertices, IntUnaryOperator placeOf, int ground) {
    return level instanceof ElementLevel elements
        ? new ElementPatch(elements, vertices, placeOf, ground)
        : new TwoPointPatch((TwoPointLevel) level, vertices, placeOf, ground);
  }

  Green green();

  /** Returns the nodes of all modes, vertex after vertex. */
  int[] modeNodes();

  /** Returns the port of a trace, on a half-edge of one of the patch's vertices. */
  int port(int half, int trace);

  /** Returns the resistance between a half-edge's port and the middle of its edge. */
  double seriesResistance(int half);

  /** Returns what {@link Coarsening#potentials} keeps of some potentials. */
  double[] record(double[] potentials);

  /** Returns the flux out of a half-edge's vertex, for an edge with both ends in the patch. */
  double flux(double[] potentials, int half, int trace);
}
