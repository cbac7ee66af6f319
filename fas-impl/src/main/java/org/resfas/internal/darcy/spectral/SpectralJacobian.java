package org.resfas.internal.darcy.spectral;

import java.util.List;
import org.resfas.internal.amg.AmgSolver;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.hybrid.HybridSolver;
import org.resfas.internal.hybrid.HybridSystem;
import org.resfas.internal.relaxation.Jacobian;
import org.resfas.internal.relaxation.Linearization;

/** A spectral operator's derivative, condensed to its multipliers and solved under AMG. */
final class SpectralJacobian implements Jacobian {
  private final SpectralOperator operator;
  private final HybridSystem system;
  private final AmgSolver amg;
  private final double[] condensed;
  private final double[] multipliers;
  private Linearization linearization = Linearization.PICARD;
  private int revision = -1;

  SpectralJacobian(SpectralOperator operator, List<SmoothedAggregation> interpolation) {
    this.operator = operator;
    system = new HybridSystem(operator.team, operator.hybrid);
    amg = HybridSolver.amgSolver(operator.team, operator.hybrid, system, interpolation);
    condensed = new double[operator.hybrid.multiplierCount()];
    multipliers = new double[condensed.length];
  }

  void reset() {
    amg.reset();
  }

  double[] scales() {
    return system.scales;
  }

  @Override
  public void update(double[] x, Linearization wanted, int wantedRevision) {
    if (wantedRevision != revision || wanted != linearization) {
      linearization = wanted;
      revision = wantedRevision;
      assemble(operator.base);
      amg.update();
    }
  }

  @Override
  public void solve(double[] r, double[] step, double tolerance, int mostIterations) {
    system.condense(r, condensed);
    amg.solve(condensed, multipliers, tolerance, mostIterations, linearization.isSymmetric());
    system.recover(r, multipliers, step);
    operator.clearHeld(step);
  }

  private void assemble(BaseState base) {
    System.arraycopy(operator.scales, 0, system.scales, 0, system.scales.length);
    System.arraycopy(base.capacities, 0, system.capacities, 0, base.capacities.length);
    system.held.clear();
    system.held.or(base.held);
    int[] localStart = operator.level.localStart();
    for (int v = 0; !linearization.isSymmetric() && v < system.scales.length; v++) {
      double[] columns = system.sensitivities[v];
      int size = operator.level.localSize(v);
      for (int j = 0; j < size; j++) {
        columns[j] =
            base.slopes[v] * (base.fluxes[localStart[v] + j] + operator.changes[localStart[v] + j]);
      }
      for (int j = size; j < columns.length; j++) {
        columns[j] = base.slopes[v] * system.scales[v] * base.modeFluxes[v][j - size];
      }
    }
    system.assemble();
  }
}
