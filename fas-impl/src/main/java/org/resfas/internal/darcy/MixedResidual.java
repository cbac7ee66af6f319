package org.resfas.internal.darcy;

import org.resfas.internal.equation.Equation;

/** The finest level's residual in mixed form; see {@link DarcyLevel#restrictMixed}. */
final class MixedResidual {
  /** By edge, the drive that the flux leaves unexplained; by node, the balance under that flux. */
  final double[] drops;

  final double[] balances;

  private final Equation equation;
  private final double[] solvedConductances;
  private final double[] conserved;
  private final double[] excess;

  MixedResidual(Equation equation) {
    this.equation = equation;
    drops = new double[equation.graph.edgeCount()];
    solvedConductances = new double[drops.length];
    conserved = new double[drops.length];
    excess = new double[drops.length];
    balances = new double[equation.graph.vertexCount()];
  }

  /** Notes the coefficients of a linear solve. */
  void freeze() {
    for (int e = 0; e < drops.length; e++) {
      solvedConductances[e] = equation.fluxes.conductance(e);
    }
  }

  /** Returns the 2-norm of the flux equation at the last evaluation, p, with the flux as split. */
  double fluxResidual(double[] p) {
    double[] fluxes = equation.fluxes(p);
    double sum = 0;
    for (int e = 0; e < drops.length; e++) {
      double conductance = equation.fluxes.conductance(e);
      double drop = conductance == 0 ? 0 : (fluxes[e] - conserved[e]) / conductance;
      sum += drop * drop;
    }
    return Math.sqrt(sum);
  }

  /** Splits the cell balance r at the pressures p of the equation's last evaluation. */
  void split(double[] p, double[] r) {
    double[] fluxes = equation.fluxes(p);
    for (int e = 0; e < drops.length; e++) {
      double conductance = equation.fluxes.conductance(e);
      excess[e] = conductance > 0 ? fluxes[e] * (1 - solvedConductances[e] / conductance) : 0;
      drops[e] = conductance > 0 ? excess[e] / conductance : 0;
      conserved[e] = fluxes[e] - excess[e];
    }
    for (int i = 0; i < r.length; i++) {
      balances[i] = equation.held.get(i) ? 0 : r[i] + equation.outflow(excess, i);
    }
  }
}
