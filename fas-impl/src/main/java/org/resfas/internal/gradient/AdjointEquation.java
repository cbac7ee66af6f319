package org.resfas.internal.gradient;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.resfas.api.Accumulation;
import org.resfas.api.Problem;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;

/**
 * The adjoint equation, edge by edge. For the adjoint L of each node that is not held,
 *
 * <pre>
 * dF/dp - capacity L + sum over its edges of (dv/dp) y = 0,     y = dF/dv - L_a + L_b,
 * </pre>
 *
 * where y is the whole worth of an edge's flux. It is stored, and corrected along with L. So it
 * keeps its digits across a stiff face or behind a sealing wall, where L alone would lose them.
 */
final class AdjointEquation {
  /** L by node, and y by edge. */
  final double[] adjoints;

  final double[] worths;

  /** By node. That of a held well is the derivative by its pressure. */
  final double[] residuals;

  private final Team team;
  private final int[] rowOf;
  private final ForwardState state;
  private final Fluxes fluxes;
  private final double[] byPressure;

  /** By edge: dv/d drive, and what k adds to dv/dp of its cell a and of its node b. */
  private final double[] conductances;

  private final double[] byKa;
  private final double[] byKb;

  /** By node, the small parts of its residual. */
  private final double[] remainders;

  /** By cell, over the time step; empty for a steady problem. */
  private final double[] capacities;

  private double largestTerm;

  /** It starts from L = 0, and takes over the objective's arrays. */
  AdjointEquation(
      Discretization discretization,
      ForwardState state,
      Fluxes fluxes,
      OutputDerivatives objective) {
    this.state = state;
    this.fluxes = fluxes;
    team = discretization.team;
    rowOf = discretization.layout.rowOf;
    byPressure = objective.byPressure();
    worths = objective.byFlux();
    adjoints = new double[byPressure.length];
    residuals = new double[byPressure.length];
    remainders = new double[byPressure.length];
    conductances = new double[fluxes.count];
    boolean constant = discretization.operator.laws().hasConstantResistivity();
    double[][] byK = VectorOps.allocate(team, 2, constant ? 0 : fluxes.count);
    byKa = byK[0];
    byKb = byK[1];
    team.forRanges(fluxes.firstPerforation, this::differentiateConnections);
    for (int edge = fluxes.firstPerforation; edge < fluxes.count; edge++) {
      differentiate(edge, fluxes.outlet(edge));
    }
    capacities = capacities(team, state.problem(), cell -> state.cells().pressures()[cell]);
  }

  /** Returns the derivative of each cell's storage rate at some pressure; empty if steady. */
  static double[] capacities(Team team, Problem problem, IntToDoubleFunction pressure) {
    if (problem.accumulation().isEmpty()) {
      return new double[0];
    }
    Accumulation accumulation = problem.accumulation().get();
    double[] capacities = new double[problem.grid().cellCount()];
    team.forRanges(
        capacities.length,
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            double slope = accumulation.derivative(cell, pressure.applyAsDouble(cell));
            if (!Double.isFinite(slope)) {
              throw new IllegalArgumentException(
                  "cell " + cell + ": its accumulation has derivative " + slope);
            }
            capacities[cell] = slope / problem.timeStep();
          }
        });
    return capacities;
  }

  /** Brings {@link #residuals} up to date, and writes those of the unknowns by row. */
  void evaluate(double[] byRow) {
    System.arraycopy(byPressure, 0, residuals, 0, residuals.length);
    Arrays.fill(remainders, 0);
    for (int cell = 0; cell < capacities.length; cell++) {
      add(cell, -capacities[cell] * adjoints[cell]);
    }
    double largest = VectorOps.largest(team, byPressure);
    for (int edge = 0; edge < worths.length; edge++) {
      double size = worths[edge] == 0 ? 0 : Math.abs(addEdge(edge));
      largest = size > largest ? size : largest;
    }
    largestTerm = largest;
    team.forRanges(
        residuals.length,
        (from, to) -> {
          for (int node = from; node < to; node++) {
            residuals[node] += remainders[node];
            byRow[rowOf[node]] = residuals[node];
          }
        });
    int cells = state.problem().grid().cellCount();
    for (int well = 0; cells + well < residuals.length; well++) {
      byRow[rowOf[cells + well]] *= state.isHeld(well) ? 0 : 1;
    }
  }

  /** Returns the size of the terms that were balanced at the last {@link #evaluate}. */
  double largestTerm() {
    return largestTerm;
  }

  /** Adds a correction of L, which is given by row. It spoils the {@link #residuals}. */
  void correct(double[] byRow) {
    double[] change = residuals;
    team.forRanges(
        change.length,
        (from, to) -> {
          for (int node = from; node < to; node++) {
            change[node] = byRow[rowOf[node]];
            adjoints[node] += change[node];
          }
        });
    team.forRanges(
        worths.length,
        (from, to) -> {
          for (int edge = from; edge < to; edge++) {
            double beyond = edge < fluxes.firstFace ? change[fluxes.nodeB(edge)] : 0;
            worths[edge] -= change[fluxes.cellA(edge)] - beyond;
          }
        });
  }

  /** Returns the term that an edge moves between its nodes. */
  private double addEdge(int edge) {
    int a = fluxes.cellA(edge);
    int b = fluxes.nodeB(edge);
    double term = conductances[edge] * worths[edge];
    add(a, term);
    remainders[a] += byKa.length == 0 ? 0 : byKa[edge] * worths[edge];
    if (b != Fluxes.OUTSIDE) {
      add(b, -term);
      remainders[b] += byKb.length == 0 ? 0 : byKb[edge] * worths[edge];
    }
    return term;
  }

  /**
   * Knuth's two-sum. Large terms may circle within a sealed body, where their rounding would act as
   * a source.
   */
  private void add(int node, double term) {
    double sum = residuals[node] + term;
    double taken = sum - residuals[node];
    remainders[node] += (residuals[node] - (sum - taken)) + (term - taken);
    residuals[node] = sum;
  }

  private void differentiateConnections(int from, int to) {
    for (int c = from; c < to; c++) {
      differentiate(c, fluxes.connection(c));
    }
  }

  private void differentiate(int edge, Flux flux) {
    conductances[edge] = flux.byDrive();
    if (byKa.length > 0) {
      byKa[edge] = flux.bySa() * fluxes.slopes[fluxes.cellA(edge)];
      byKb[edge] = edge < fluxes.firstFace ? flux.bySb() * fluxes.slopes[fluxes.nodeB(edge)] : 0;
    }
  }
}
