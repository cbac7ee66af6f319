package org.resfas.internal.darcy;

import java.util.Arrays;
import java.util.List;
import org.resfas.internal.amg.AmgSolver;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.hybrid.HybridLevel;
import org.resfas.internal.hybrid.HybridSolver;
import org.resfas.internal.hybrid.HybridSystem;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.EdgeTransfer;
import org.resfas.internal.spectral.VertexTransfer;

/**
 * A coarse level with dense element matrices, in hybrid form. Its state is the change of modes and
 * multipliers from a {@link Projection}, whose scales and fluxes are s_0 and sigma_0. Each element
 * has
 *
 * <pre>
 * sigma - sigma_0 = (s / s_0 - 1) sigma_0 + s M^-1 (D' p - multipliers + drops),
 * </pre>
 *
 * and A(x) - A(Q x) is the divergence of that, plus capacity times p, and its mismatch on each
 * face.
 */
final class DenseLevel extends DarcyLevel implements CoarseLevel {
  /**
   * Incomplete factors of a hybridized matrix can be unstable, so a sweep is a Krylov iteration.
   */
  private static final double SWEEP_TOLERANCE = 0.02;

  /** By local flux, the restricted residual of the flux equation, where the finer level has one. */
  final double[] drops;

  private final Projection base;
  private final HybridLevel hybrid;
  private final ElementLevel level;
  private final Graph graph;
  private final HybridSystem system;
  private final AmgSolver amg;
  private final double[] scales;
  private final double[] solvedScales;
  private final double[] baseFluxes;
  private final double[] drives;
  private final double[] changes;
  private final double[] globalFluxes;
  private final double[] modeResidual;
  private final double[] condensed;
  private final double[] multipliers;

  DenseLevel(
      Team team, HybridLevel hybrid, Settings settings, List<SmoothedAggregation> interpolation) {
    super(team, hybrid.size(), settings);
    this.hybrid = hybrid;
    level = hybrid.elements();
    graph = level.graph();
    base = new Projection(level);
    system = new HybridSystem(team, hybrid);
    amg = HybridSolver.amgSolver(team, hybrid, system, interpolation);
    scales = new double[graph.vertexCount()];
    solvedScales = new double[scales.length];
    modeResidual = new double[level.modeCount()];
    baseFluxes = new double[level.localCount()];
    drives = new double[baseFluxes.length];
    drops = new double[baseFluxes.length];
    changes = new double[baseFluxes.length];
    globalFluxes = new double[level.fluxCount()];
    condensed = new double[hybrid.multiplierCount()];
    multipliers = new double[condensed.length];
  }

  @Override
  public Projection base() {
    return base;
  }

  @Override
  public void rebase() {
    for (int v = 0; v < scales.length; v++) {
      hybrid.toLocal(v, base.fluxes, baseFluxes);
    }
    system.held.clear();
    system.held.or(base.held);
    relinearize();
  }

  @Override
  public void rewind() {
    Arrays.fill(x, 0);
    changed();
  }

  @Override
  public void forget() {
    super.forget();
    amg.reset();
  }

  @Override
  protected double evaluate() {
    team.forRanges(scales.length, HybridLevel.GRAIN, this::evaluateElements);
    for (int k = 0; k < multipliers.length; k++) {
      r[modeResidual.length + k] = hybrid.mismatch(k, changes);
    }
    base.held.stream().forEach(v -> r[level.firstMode(v)] = 0);
    return Vectors.norm(team, r);
  }

  private void evaluateElements(int from, int to) {
    for (int v = from; v < to; v++) {
      int mode = level.firstMode(v);
      double gain = Math.expm1(base.slopes[v] * x[mode]);
      scales[v] = base.scales[v] * (1 + gain);
      hybrid.drives(v, x, drives);
      for (int j = level.localStart()[v]; j < level.localStart()[v + 1]; j++) {
        changes[j] = gain * baseFluxes[j];
        drives[j] += drops[j];
      }
      hybrid.addFluxes(v, scales[v], drives, changes);
      for (int k = mode; k < level.firstMode(v + 1); k++) {
        r[k] = base.sources[k] - base.capacities[k] * x[k] - hybrid.outflow(v, k - mode, changes);
      }
    }
  }

  @Override
  boolean hasDrifted() {
    for (int v = 0; v < scales.length; v++) {
      if (differ(scales[v], system.scales[v])) {
        return true;
      }
    }
    return false;
  }

  @Override
  void linearize() {
    System.arraycopy(scales, 0, system.scales, 0, scales.length);
    System.arraycopy(base.capacities, 0, system.capacities, 0, base.capacities.length);
    for (int v = 0; settings.newton() && v < scales.length; v++) {
      for (int j = level.localStart()[v]; j < level.localStart()[v + 1]; j++) {
        system.sensitivities[j] = base.slopes[v] * (baseFluxes[j] + changes[j]);
      }
    }
    system.assemble();
    amg.update();
  }

  @Override
  void sweep(double[] weights) {
    solveLinear(SWEEP_TOLERANCE, 2 * weights.length);
  }

  @Override
  void solveLinear(double tolerance, int limit) {
    System.arraycopy(system.scales, 0, solvedScales, 0, scales.length);
    system.condense(r, condensed);
    amg.solve(condensed, multipliers, tolerance, limit, !settings.newton());
    system.recover(r, multipliers, step);
  }

  /** A face pressure must keep up with the pressures beside it, so it is bent like them. */
  @Override
  void takeBentStep() {
    for (int v = 0; v < scales.length; v++) {
      step[level.firstMode(v)] = bend(step[level.firstMode(v)], base.slopes[v]);
    }
    for (int e = 0; e < graph.edgeCount(); e++) {
      if (graph.head(e) >= 0) {
        double slope = between(e, base.slopes[graph.tail(e)], base.slopes[graph.head(e)]);
        step[facePressure(e)] = bend(step[facePressure(e)], slope);
      }
    }
    takeStep();
  }

  @Override
  void takeStep() {
    base.held.stream().forEach(v -> step[level.firstMode(v)] = 0);
    Vectors.add(team, 1, step, x);
    changed();
  }

  /** Interpolates each face pressure between the mean pressures on its two sides. */
  @Override
  void correct(Coarsening transfer, double[] coarse) {
    VertexTransfer.prolong(team, transfer, coarse, step);
    Arrays.fill(step, modeResidual.length, step.length, 0);
    for (int e = 0; e < graph.edgeCount(); e++) {
      if (graph.head(e) >= 0) {
        step[facePressure(e)] =
            between(e, step[level.firstMode(graph.tail(e))], step[level.firstMode(graph.head(e))]);
      }
    }
    takeStep();
  }

  @Override
  double[] modeResidual() {
    return gather(residual());
  }

  @Override
  void restrictMixed(Coarsening transfer, double[] sources, double[] coarseDrops) {
    double[] excess = drives;
    double[] balances = step;
    Vectors.copy(team, residual(), balances);
    for (int v = 0; v < scales.length; v++) {
      for (int j = level.localStart()[v]; j < level.localStart()[v + 1]; j++) {
        excess[j] = (baseFluxes[j] + changes[j]) * (1 - solvedScales[v] / scales[v]);
      }
      for (int mode = 0; !base.held.get(v) && mode < level.modes(v); mode++) {
        balances[level.firstMode(v) + mode] += hybrid.outflow(v, mode, excess);
      }
    }
    for (int k = 0; k < multipliers.length; k++) {
      balances[modeResidual.length + k] -= hybrid.mismatch(k, excess);
    }
    VertexTransfer.restrict(team, transfer, gather(balances), sources);
    for (int v = 0; v < scales.length; v++) {
      for (int j = level.localStart()[v]; j < level.localStart()[v + 1]; j++) {
        excess[j] /= scales[v];
      }
    }
    EdgeTransfer.restrictLocal(team, transfer, excess, coarseDrops);
  }

  /** The transpose of {@link #correct}. */
  private double[] gather(double[] balances) {
    System.arraycopy(balances, 0, modeResidual, 0, modeResidual.length);
    for (int e = 0; e < graph.edgeCount(); e++) {
      if (graph.head(e) >= 0) {
        double mismatch = balances[facePressure(e)];
        modeResidual[level.firstMode(graph.tail(e))] += between(e, mismatch, 0);
        modeResidual[level.firstMode(graph.head(e))] += between(e, 0, mismatch);
      }
    }
    return modeResidual;
  }

  @Override
  Snapshot snapshot(boolean withOutflows) {
    Vectors.combine(team, 1, baseFluxes, 1, changes, drives);
    hybrid.toGlobal(drives, globalFluxes);
    for (int v = 0; withOutflows && v < scales.length; v++) {
      for (int mode = 0; mode < level.modes(v); mode++) {
        step[level.firstMode(v) + mode] = hybrid.outflow(v, mode, drives);
      }
    }
    return new Snapshot(scales, base.slopes, base.capacities, globalFluxes, step, base.held);
  }

  private int facePressure(int edge) {
    return modeResidual.length + hybrid.facePressure(edge);
  }

  /**
   * Returns the mean of two values at an edge's ends, in which the better conductor counts more.
   */
  private double between(int edge, double atTail, double atHead) {
    double tail = level.resistances()[2 * edge] / system.scales[graph.tail(edge)];
    double head = level.resistances()[2 * edge + 1] / system.scales[graph.head(edge)];
    return (head * atTail + tail * atHead) / (tail + head);
  }
}
