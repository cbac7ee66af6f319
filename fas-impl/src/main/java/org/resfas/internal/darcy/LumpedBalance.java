package org.resfas.internal.darcy;

import org.resfas.internal.equation.Balance;
import org.resfas.internal.equation.Shares;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.sparse.Triangles;

/**
 * The equation of a coarse level with diagonal element matrices, for the change of pressure from a
 * {@link Projection}. With R an edge's resistance, and R_0 and v_0 its projected resistance and
 * flux,
 *
 * <pre>
 * v - v_0 = (p_tail - p_head + v_0 (R_0 - R)) / R.
 * </pre>
 */
final class LumpedBalance extends Balance {
  /** A lumped resistance times its flux can exceed any true drop, and must not choke the edge. */
  private static final double MOST_CHOKING = 0.7;

  final Projection base;
  private final double[] resistances;
  private final Shares shares;

  /** By edge: R_0, v - v_0, and v. */
  private final double[] baseResistances;

  private final double[] changes;
  private final double[] fluxes;
  private final double[] baseResistivities;

  private boolean atBase;

  LumpedBalance(Team team, TwoPointLevel level, Triangles pattern, Projection base) {
    super(team, level.graph(), pattern, base.sources, base.held);
    this.base = base;
    resistances = level.resistances();
    shares = Shares.harmonic(graph.ends(), resistances, resistivities);
    baseResistances = new double[graph.edgeCount()];
    changes = new double[graph.edgeCount()];
    fluxes = new double[graph.edgeCount()];
    baseResistivities = new double[graph.vertexCount()];
  }

  /** Takes in a new projection. */
  void rebase() {
    for (int v = 0; v < resistivities.length; v++) {
      baseResistivities[v] = 1 / base.scales[v];
      resistivities[v] = baseResistivities[v];
    }
    team.forRanges(
        changes.length,
        (from, to) -> {
          for (int e = from; e < to; e++) {
            baseResistances[e] = shares.whole(e, 0);
            base.fluxes[e] /=
                Math.max(1, Math.max(choking(2 * e), choking(2 * e + 1)) / MOST_CHOKING);
          }
        });
  }

  /** As {@link #evaluate} at p = 0, where the residual is the source. */
  double evaluateAtBase(double[] r) {
    System.arraycopy(baseResistivities, 0, resistivities, 0, resistivities.length);
    System.arraycopy(sources, 0, r, 0, r.length);
    atBase = true;
    return Math.sqrt(finish(r, 0, r.length));
  }

  @Override
  public double evaluate(double[] p, double[] r) {
    atBase = false;
    team.forRanges(p.length, GRAIN, (from, to) -> rescale(p, from, to));
    team.forRanges(changes.length, (from, to) -> evaluateEdges(p, from, to));
    return Math.sqrt(team.sum(p.length, GRAIN, (from, to) -> balance(p, r, from, to)));
  }

  @Override
  public double[] fluxes(double[] p) {
    if (atBase) {
      return base.fluxes;
    }
    Vectors.combine(team, 1, base.fluxes, 1, changes, fluxes);
    return fluxes;
  }

  @Override
  public Shares shares() {
    return shares;
  }

  @Override
  public void slopes(double[] p, double[] slopes, int from, int to) {
    System.arraycopy(base.slopes, from, slopes, from, to - from);
  }

  @Override
  public double capacity(int node, double pressure) {
    return base.capacities[node];
  }

  /** Returns by what share a half-edge's flux weakens the response to its own node's pressure. */
  private double choking(int half) {
    int node = graph.ends()[half];
    return node < 0
        ? 0
        : -Graph.outwardSign(half)
            * base.fluxes[half >> 1]
            * shares.of(half, 0)
            * base.slopes[node];
  }

  private void rescale(double[] p, int from, int to) {
    for (int v = from; v < to; v++) {
      resistivities[v] = baseResistivities[v] * Math.exp(-base.slopes[v] * p[v]);
    }
  }

  private void evaluateEdges(double[] p, int from, int to) {
    int[] ends = graph.ends();
    for (int e = from; e < to; e++) {
      int a = ends[2 * e];
      int b = ends[2 * e + 1];
      double resistance = resistances[2 * e] * resistivities[a];
      double drop = p[a];
      if (b >= 0) {
        resistance += resistances[2 * e + 1] * resistivities[b];
        drop -= p[b];
      }
      changes[e] = (drop + base.fluxes[e] * (baseResistances[e] - resistance)) / resistance;
    }
  }

  private double balance(double[] p, double[] r, int from, int to) {
    for (int v = from; v < to; v++) {
      r[v] = sources[v] - base.capacities[v] * p[v] - outflow(changes, v);
    }
    return finish(r, from, to);
  }
}
