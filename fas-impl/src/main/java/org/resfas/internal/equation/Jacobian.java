package org.resfas.internal.equation;

import java.util.Arrays;
import org.resfas.internal.graph.Graph;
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

  public Jacobian(Balance equation) {
    this.equation = equation;
    matrix = SparseMatrix.zeros(equation.pattern.whole());
    slopes = new double[matrix.rowCount()];
    capacities = new double[slopes.length];
    conductances = new double[slopes.length];
  }

  /** Forms the matrix at p, which must be the pressures of the equation's last evaluation. */
  public void assemble(double[] p, Kind kind) {
    double[] fluxes = equation.fluxes(p);
    equation.team.forRanges(p.length, (from, to) -> equation.slopes(p, slopes, from, to));
    equation.team.forRanges(
        p.length,
        (from, to) -> {
          Arrays.fill(matrix.values(), matrix.start()[from], matrix.start()[to], 0);
          for (int i = from; i < to; i++) {
            capacities[i] = equation.capacity(i, p[i]);
            assembleRow(i, fluxes, kind);
          }
        });
  }

  /**
   * Gives a node as much capacity as it has conductance. That makes a closed region's matrix
   * regular, and changes no step of a balanced region but by a constant.
   */
  public void ground(int node) {
    capacities[node] += conductances[node];
    matrix.values()[equation.pattern.diagonal(node)] += conductances[node];
  }

  private void assembleRow(int node, double[] fluxes, Kind kind) {
    Graph graph = equation.graph;
    int[] halves = graph.incidence().items();
    double floor = kind == Kind.MONOTONE ? SMALLEST_BRACKET : Double.NEGATIVE_INFINITY;
    boolean anyHeld = !equation.held.isEmpty();
    boolean held = anyHeld && equation.held.get(node);
    double conductance = 0;
    double diagonal = capacities[node];
    for (int k = graph.incidence().start()[node]; k < graph.incidence().start()[node + 1]; k++) {
      int half = halves[k];
      int other = graph.ends()[half ^ 1];
      double flux = fluxes[half >> 1];
      double own = equation.share(half, flux);
      double far = equation.share(half ^ 1, flux);
      double t = 1 / (own + far);
      if (t == 0) {
        continue;
      }
      double outflow = kind == Kind.PICARD ? 0 : Graph.outwardSign(half) * flux;
      conductance += t;
      diagonal += t * atLeast(floor, 1 + outflow * own * slopes[node]);
      if (other >= 0 && !held && !(anyHeld && equation.held.get(other))) {
        matrix.values()[place(node, other)] -=
            t * atLeast(floor, 1 - outflow * far * slopes[other]);
      }
    }
    conductances[node] = conductance;
    matrix.values()[equation.pattern.diagonal(node)] = diagonal;
  }

  private int place(int row, int column) {
    int place = matrix.start()[row];
    if (matrix.start()[row + 1] - place > 16) {
      return matrix.find(row, column);
    }
    while (matrix.columns()[place] != column) {
      place++;
    }
    return place;
  }

  private static double atLeast(double floor, double value) {
    return value < floor ? floor : value;
  }
}
