package org.resfas.internal.darcy.spectral;

import java.util.Arrays;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.hybrid.HybridLevel;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.relaxation.DifferentiableOperator;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.EdgeTransfer;
import org.resfas.internal.spectral.VertexTransfer;

/** A spectral level in mixed form. Its face pressures follow the mean pressures beside them. */
public final class HybridForm implements MixedForm {
  private final SpectralOperator operator;
  private final Team team;
  private final HybridLevel hybrid;
  private final ElementLevel level;
  private final Graph graph;

  /** Room for values by mode, by entry of x, by local flux and by flux unknown. */
  private final double[] modes;

  private final double[] state;
  private final double[] local;
  private final double[] fluxes;

  public HybridForm(SpectralOperator operator) {
    this.operator = operator;
    team = operator.team;
    hybrid = operator.hybrid;
    level = operator.level;
    graph = level.graph();
    modes = new double[level.modeCount()];
    state = new double[hybrid.size()];
    local = new double[level.localCount()];
    fluxes = new double[level.fluxCount()];
  }

  @Override
  public DifferentiableOperator operator() {
    return operator;
  }

  @Override
  public Snapshot snapshot(double[] x) {
    BaseState base = operator.base;
    return new Snapshot(operator.scales, base.slopes, base.capacities, base.held);
  }

  /** The paper's Q_sigma, which commutes with the divergence. */
  @Override
  public void projectFluxes(Coarsening step, double[] x, SpectralOperator coarse) {
    VectorOps.combine(team, 1, operator.base.fluxes, 1, operator.changes, local);
    hybrid.toGlobal(local, fluxes);
    for (int v = 0; v < graph.vertexCount(); v++) {
      for (int mode = 0; mode < level.modes(v); mode++) {
        modes[level.firstMode(v) + mode] = hybrid.outflow(v, mode, local);
      }
    }
    double[] outflows = new double[coarse.level.modeCount()];
    double[] projected = new double[coarse.level.fluxCount()];
    VertexTransfer.restrict(team, step, modes, outflows);
    EdgeTransfer.project(team, step, fluxes, outflows, projected);
    for (int a = 0; a < coarse.scales.length; a++) {
      coarse.hybrid.toLocal(a, projected, coarse.base.fluxes);
    }
  }

  /** The transpose of the interpolation in {@link #addProlonged}. */
  @Override
  public double[] byMode(double[] r) {
    System.arraycopy(r, 0, modes, 0, modes.length);
    for (int e = 0; e < graph.edgeCount(); e++) {
      if (graph.head(e) >= 0) {
        double mismatch = r[operator.facePressure(e)];
        modes[level.firstMode(graph.tail(e))] += operator.between(e, mismatch, 0);
        modes[level.firstMode(graph.head(e))] += operator.between(e, 0, mismatch);
      }
    }
    return modes;
  }

  @Override
  public void addProlonged(Coarsening step, double factor, double[] coarse, double[] x) {
    VertexTransfer.prolong(team, step, coarse, state);
    Arrays.fill(state, modes.length, state.length, 0);
    for (int e = 0; e < graph.edgeCount(); e++) {
      if (graph.head(e) >= 0) {
        double atTail = state[level.firstMode(graph.tail(e))];
        double atHead = state[level.firstMode(graph.head(e))];
        state[operator.facePressure(e)] = operator.between(e, atTail, atHead);
      }
    }
    operator.clearHeld(state);
    VectorOps.add(team, factor, state, x);
  }

  @Override
  public void restrictMixed(
      Coarsening step, double[] x, double[] r, double[] sources, double[] drops) {
    double[] excess = local;
    double[] scales = operator.scales;
    int[] localStart = level.localStart();
    VectorOps.copy(team, r, state);
    for (int v = 0; v < scales.length; v++) {
      double unsolved = 1 - operator.solvedScales()[v] / scales[v];
      for (int j = localStart[v]; j < localStart[v + 1]; j++) {
        excess[j] = (operator.base.fluxes[j] + operator.changes[j]) * unsolved;
      }
      for (int mode = 0; !operator.base.held.get(v) && mode < level.modes(v); mode++) {
        state[level.firstMode(v) + mode] += hybrid.outflow(v, mode, excess);
      }
    }
    for (int k = 0; k < hybrid.multiplierCount(); k++) {
      state[modes.length + k] -= hybrid.mismatch(k, excess);
    }
    VertexTransfer.restrict(team, step, byMode(state), sources);
    for (int v = 0; v < scales.length; v++) {
      for (int j = localStart[v]; j < localStart[v + 1]; j++) {
        excess[j] /= scales[v];
      }
    }
    EdgeTransfer.restrictLocal(team, step, excess, drops);
  }
}
