package org.resfas.internal.equation;

import java.util.BitSet;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.sparse.Triangles;

/**
 * A balance of two-point fluxes on a graph, at the pressures that it was last evaluated for:
 *
 * <pre>
 * residual = source - accumulation - outgoing fluxes,
 * flux = drive / (share of the tail + share of the head).
 * </pre>
 *
 * A share is a resistance times its node's resistivity.
 */
public abstract class Balance {
  /** Nodes that are worth a thread, in a loop over their edges. */
  protected static final int GRAIN = 512;

  public final Team team;
  public final Graph graph;
  public final Triangles pattern;

  /** The nodes whose pressure is given. They have no residual. */
  public final BitSet held;

  /** By node. */
  public final double[] sources;

  public final double[] resistivities;

  protected Balance(Team team, Graph graph, Triangles pattern, double[] sources, BitSet held) {
    this.team = team;
    this.graph = graph;
    this.pattern = pattern;
    this.sources = sources;
    this.held = held;
    resistivities = new double[sources.length];
  }

  /** Overwrites r with the residual at p, and returns its 2-norm. */
  public abstract double evaluate(double[] p, double[] r);

  /** Returns each edge's flux, from tail to head. The caller must not change or keep them. */
  public abstract double[] fluxes(double[] p);

  public abstract Shares shares();

  /** Overwrites a range of slopes with the fall of ln resistivity per unit of pressure. */
  public abstract void slopes(double[] p, double[] slopes, int from, int to);

  /** Returns the derivative of a node's accumulation. */
  public abstract double capacity(int node, double pressure);

  /** Returns a node's net outflow, given a flux for each edge. */
  public final double outflow(double[] fluxes, int node) {
    int[] start = graph.incidence().start();
    int[] halves = graph.incidence().items();
    double sum = 0;
    for (int k = start[node]; k < start[node + 1]; k++) {
      sum += outward(fluxes, halves[k]);
    }
    return sum;
  }

  /** Clears the residuals of the held nodes in a range, and returns the sum of its squares. */
  protected final double finish(double[] r, int from, int to) {
    for (int i = held.nextSetBit(from); i >= 0 && i < to; i = held.nextSetBit(i + 1)) {
      r[i] = 0;
    }
    return Vectors.dot(r, r, from, to);
  }

  /** Flips the sign bit on a head's side, since a branch would be unpredictable. */
  static double outward(double[] fluxes, int half) {
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(fluxes[half >> 1]) ^ ((long) half << 63));
  }
}
