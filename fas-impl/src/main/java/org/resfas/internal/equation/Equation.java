package org.resfas.internal.equation;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.parallel.Team;

/**
 * The balance of each node of a network, for one problem at a time:
 *
 * <pre>
 * residual = source - accumulation - outgoing fluxes.
 * </pre>
 *
 * A well on rate has that rate as its source. A well on pressure is held, and has no residual.
 */
public final class Equation extends Balance {
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  public final Network network;
  public final Rock rock;
  public final Fluxes fluxes;
  public final Storage storage;

  public Equation(Team team, Network network) {
    super(team, network.graph, network.pattern, new double[network.size()], new BitSet());
    this.network = network;
    rock = new Rock(network, resistivities);
    fluxes = new Fluxes(team, network, rock);
    storage = new Storage(team, network);
  }

  /** Takes in everything but the well controls, which {@link Wells} sets. */
  public void load(Problem problem) {
    Grid grid = network.grid;
    team.forRanges(
        sources.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            sources[i] = network.isCell(i) ? problem.source(network.itemOf[i]) : 0;
          }
        });
    for (int face = 0; face < grid.fluxFaceCount(); face++) {
      sources[network.nodeOf[grid.fluxFaceCell(face)]] += problem.boundaryInflow(face);
    }
    rock.load(problem);
    fluxes.load(problem);
    storage.load(problem);
    substitute(problem, problem.laws(), DoubleUnaryOperator.identity());
  }

  /** Turns to a related equation: with other laws, and a function of the boundary pressures. */
  public void substitute(
      Problem problem, List<PermeabilityLaw> laws, DoubleUnaryOperator potential) {
    rock.setLaws(laws);
    fluxes.loadFaces(problem, potential);
  }

  @Override
  public double evaluate(double[] p, double[] r) {
    return evaluate(p, r, storage.isPresent());
  }

  /** As {@link #evaluate(double[], double[])}, with or without the accumulation. */
  public double evaluate(double[] p, double[] r, boolean accumulates) {
    team.forRanges(p.length, (from, to) -> evaluateNodes(p, r, accumulates, from, to));
    fluxes.subtractFrom(p, r);
    return Math.sqrt(team.sum(p.length, (from, to) -> finish(r, from, to)));
  }

  @Override
  public double[] fluxes(double[] p) {
    fluxes.complete(p);
    return fluxes.values;
  }

  @Override
  public Shares shares() {
    return fluxes.shares();
  }

  @Override
  public void slopes(double[] p, double[] slopes, int from, int to) {
    rock.slopes(p, slopes, from, to);
  }

  @Override
  public double capacity(int node, double pressure) {
    return storage.capacity(node, pressure);
  }

  /** Returns what a well's node gives to its cells, at the last evaluation. */
  double injection(int node) {
    return outflow(fluxes.values, node);
  }

  /** Returns the sum of the conductances of a node's edges at k = 1. */
  public double linearConductance(int node) {
    double sum = 0;
    for (int k = graph.incidence().start()[node]; k < graph.incidence().start()[node + 1]; k++) {
      sum += 1 / fluxes.linearResistance(graph.incidence().items()[k] / 2);
    }
    return sum;
  }

  /** Returns how large a node's residual may be from rounding alone, at the last evaluation. */
  public double roundingError(double[] p, int node) {

    double size = Math.abs(sources[node]) + storage.magnitude(node);
    size += storage.capacity(node, p[node]) * Math.abs(p[node]);
    for (int k = graph.incidence().start()[node]; k < graph.incidence().start()[node + 1]; k++) {
      int e = graph.incidence().items()[k] / 2;
      double pressures = Math.abs(p[graph.tail(e)]) + Math.abs(fluxes.headPressure(p, e));
      size += fluxes.conductance(e) * (pressures + Math.abs(fluxes.gravity(e)));
    }
    return ROUNDING * size;
  }

  private void evaluateNodes(double[] p, double[] r, boolean accumulates, int from, int to) {
    rock.evaluate(p, from, to);
    System.arraycopy(sources, from, r, from, to - from);
    for (int i = from; accumulates && i < to; i++) {
      r[i] -= storage.rate(i, p[i]);
    }
  }
}
