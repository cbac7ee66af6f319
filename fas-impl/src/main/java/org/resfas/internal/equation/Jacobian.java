package org.resfas.internal.equation;

import java.util.Arrays;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * The derivative of an equation's balance. An edge with conductance t changes its outflow v by
 *
 * <pre>
 * dv/dp_own = t (1 + v share_own slope_own),   dv/dp_other = -t (1 - v share_other slope_other),
 * </pre>
 *
 * where a slope is d ln k / dp. Picard's matrix leaves the slopes out.
 */
public final class Jacobian {
  /** Which derivative is formed. */
  public enum Kind {
    PICARD,
    NEWTON,
    /** Newton's, but no bracket above falls below a tenth, so that it remains an M-matrix. */
    MONOTONE
  }

  private static final double SMALLEST_BRACKET = 0.1;

  public final SparseMatrix matrix;

  /** By node: the slope, the capacity, and the sum of its edges' conductances. */
  public final double[] slopes;

  public final double[] capacities;
  public final double[] conductances;

  private final Balance equation;

  /** For each entry of the incidence, the place in the matrix of the node at its other end. */
  private final int[] places;

  public Jacobian(Balance equation) {
    this.equation = equation;
    matrix = SparseMatrix.zeros(equation.pattern.whole());
    double[][] vectors = Vectors.allocate(equation.team, 3, matrix.rowCount());
    slopes = vectors[0];
    capacities = vectors[1];
    conductances = vectors[2];
    places = new int[equation.graph.incidence().items().length];
    equation.team.forRanges(slopes.length, this::findPlaces);
  }

  /** Forms the matrix at p, which must be the pressures of the equation's last evaluation. */
  public void assemble(double[] p, Kind kind) {
    double[] fluxes = equation.fluxes(p);
    equation.team.forRanges(p.length, (from, to) -> equation.slopes(p, slopes, from, to));
    equation.team.forRanges(
        p.length, Balance.GRAIN, (from, to) -> assembleRows(p, fluxes, kind, from, to));
    equation.held.stream().forEach(this::hold);
  }

  /**
   * Gives a node as much capacity as it has conductance. That makes a closed region's matrix
   * regular, and changes no step of a balanced region but by a constant.
   */
  public void ground(int node) {
    capacities[node] += conductances[node];
    matrix.values()[equation.pattern.diagonal(node)] += conductances[node];
  }

  private void assembleRows(double[] p, double[] fluxes, Kind kind, int from, int to) {
    int[] start = equation.graph.incidence().start();
    int[] halves = equation.graph.incidence().items();
    int[] ends = equation.graph.ends();
    double[] values = matrix.values();
    Shares shares = equation.shares();
    double floor = kind == Kind.MONOTONE ? SMALLEST_BRACKET : Double.NEGATIVE_INFINITY;
    double newton = kind == Kind.PICARD ? 0 : 1;
    Arrays.fill(values, matrix.start()[from], matrix.start()[to], 0);
    for (int node = from; node < to; node++) {
      capacities[node] = equation.capacity(node, p[node]);
      double conductance = 0;
      double diagonal = capacities[node];
      for (int k = start[node]; k < start[node + 1]; k++) {
        int half = halves[k];
        int other = ends[half ^ 1];
        double flux = fluxes[half >> 1];
        double own = shares.of(half, node, flux);
        double far = shares.of(half ^ 1, other, flux);
        double t = 1 / (own + far);
        if (t != 0) {
          double outflow = newton * Balance.outward(fluxes, half);
          conductance += t;
          diagonal += t * atLeast(floor, 1 + outflow * own * slopes[node]);
          if (other >= 0) {
            values[places[k]] -= t * atLeast(floor, 1 - outflow * far * slopes[other]);
          }
        }
      }
      conductances[node] = conductance;
      values[equation.pattern.diagonal(node)] = diagonal;
    }
  }

  /** Cuts a node off, so that its step is zero. */
  private void hold(int node) {
    for (int k = matrix.start()[node]; k < matrix.start()[node + 1]; k++) {
      if (matrix.columns()[k] != node) {
        matrix.values()[k] = 0;
        matrix.values()[matrix.find(matrix.columns()[k], node)] = 0;
      }
    }
  }

  private void findPlaces(int from, int to) {
    Graph graph = equation.graph;
    for (int node = from; node < to; node++) {
      for (int k = graph.incidence().start()[node]; k < graph.incidence().start()[node + 1]; k++) {
        places[k] = matrix.find(node, graph.ends()[graph.incidence().items()[k] ^ 1]);
      }
    }
  }

  private static double atLeast(double floor, double value) {
    return value < floor ? floor : value;
  }
}
