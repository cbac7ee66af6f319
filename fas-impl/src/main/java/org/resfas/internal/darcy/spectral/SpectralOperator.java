package org.resfas.internal.darcy.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.hybrid.HybridLevel;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.relaxation.Damping;
import org.resfas.internal.relaxation.DifferentiableOperator;
import org.resfas.internal.relaxation.Drift;
import org.resfas.internal.relaxation.Jacobian;

/**
 * A coarse level with dense element matrices, in hybrid form. Its x is the change of modes and
 * multipliers from a {@link BaseState}, whose scales and fluxes are s_0 and sigma_0. Each element
 * has
 *
 * <pre>
 * sigma - sigma_0 = (s / s_0 - 1) sigma_0 + s M^-1 (D' p - multipliers + drops) + s G p,
 * </pre>
 *
 * where G is how the further modes change k within the element. A(x) is the divergence of that,
 * plus capacity times p, and its mismatch on each face.
 */
public final class SpectralOperator implements DifferentiableOperator {
  final Team team;
  final HybridLevel hybrid;
  final ElementLevel level;
  final BaseState base;

  /** As of the last residual: s by vertex, and sigma - sigma_0 by local flux. */
  final double[] scales;

  final double[] changes;

  private final SpectralJacobian jacobian;
  private final double[] frozenScales;
  private final double[] drives;
  private int revision;

  public SpectralOperator(Team team, HybridLevel hybrid, List<SmoothedAggregation> interpolation) {
    this.team = team;
    this.hybrid = hybrid;
    level = hybrid.elements();
    base = new BaseState(level);
    scales = new double[level.graph().vertexCount()];
    frozenScales = new double[scales.length];
    changes = new double[level.localCount()];
    drives = new double[changes.length];
    jacobian = new SpectralJacobian(this, interpolation);
  }

  @Override
  public int size() {
    return hybrid.size();
  }

  @Override
  public double residual(double[] x, double[] b, double[] r) {
    team.forRanges(scales.length, HybridLevel.GRAIN, (from, to) -> balance(x, b, r, from, to));
    for (int k = 0; k < hybrid.multiplierCount(); k++) {
      r[level.modeCount() + k] = hybrid.mismatch(k, changes);
    }
    clearHeld(r);
    return VectorOps.norm(team, r);
  }

  @Override
  public int revision(double[] x, double drift) {
    if (IntStream.range(0, scales.length)
        .anyMatch(v -> Drift.exceeds(scales[v], frozenScales[v], drift))) {
      System.arraycopy(scales, 0, frozenScales, 0, scales.length);
      revision++;
    }
    return revision;
  }

  @Override
  public void reset() {
    Arrays.fill(frozenScales, Double.NaN);
    jacobian.reset();
  }

  @Override
  public Jacobian jacobian() {
    return jacobian;
  }

  /** A face pressure must keep up with the pressures beside it, so it is damped like them. */
  @Override
  public void dampStep(double[] step) {
    Graph graph = level.graph();
    for (int v = 0; v < scales.length; v++) {
      step[level.firstMode(v)] = Damping.dampStep(step[level.firstMode(v)], base.slopes[v]);
    }
    for (int e = 0; e < graph.edgeCount(); e++) {
      if (graph.head(e) >= 0) {
        double slope = between(e, base.slopes[graph.tail(e)], base.slopes[graph.head(e)]);
        step[facePressure(e)] = Damping.dampStep(step[facePressure(e)], slope);
      }
    }
  }

  /** Takes in a new base state. */
  void rebase() {
    Arrays.fill(frozenScales, Double.NaN);
  }

  /** Returns the scales of the last linear solve. */
  double[] solvedScales() {
    return jacobian.scales();
  }

  void clearHeld(double[] values) {
    base.held.stream().forEach(v -> values[level.firstMode(v)] = 0);
  }

  /** Returns the place in x of an inner edge's face pressure. */
  int facePressure(int edge) {
    return level.modeCount() + hybrid.facePressure(edge);
  }

  /**
   * Returns the mean of two values at an edge's ends, in which the better conductor counts more.
   */
  double between(int edge, double atTail, double atHead) {
    double tail = level.resistances()[2 * edge] / frozenScales[level.graph().tail(edge)];
    double head = level.resistances()[2 * edge + 1] / frozenScales[level.graph().head(edge)];
    return (head * atTail + tail * atHead) / (tail + head);
  }

  private void addModeFluxes(int v, double[] x) {
    int first = level.localStart()[v];
    int size = level.localSize(v);
    double[] columns = base.modeFluxes[v];
    for (int column = 0, k = level.firstMode(v) + 1; column < columns.length; column += size, k++) {
      double change = base.slopes[v] * scales[v] * x[k];
      for (int j = 0; j < size; j++) {
        changes[first + j] += change * columns[column + j];
      }
    }
  }

  private void balance(double[] x, double[] b, double[] r, int from, int to) {
    for (int v = from; v < to; v++) {
      int mode = level.firstMode(v);
      double gain = Math.expm1(base.slopes[v] * x[mode]);
      scales[v] = base.scales[v] * (1 + gain);
      hybrid.drives(v, x, drives);
      for (int j = level.localStart()[v]; j < level.localStart()[v + 1]; j++) {
        changes[j] = gain * base.fluxes[j];
        drives[j] += base.drops[j];
      }
      addModeFluxes(v, x);
      hybrid.addFluxes(v, scales[v], drives, changes);
      for (int k = mode; k < level.firstMode(v + 1); k++) {
        r[k] = b[k] - base.capacities[k] * x[k] - hybrid.outflow(v, k - mode, changes);
      }
    }
  }
}
