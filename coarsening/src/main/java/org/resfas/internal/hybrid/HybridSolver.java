package org.resfas.internal.hybrid;

import java.util.Arrays;
import java.util.List;
import org.resfas.internal.amg.AmgSolver;
import org.resfas.internal.amg.GaussSeidel;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Krylov;

/** Solves linear problems on one coarse level: by AMG-CG on the multipliers, or directly if few. */
public final class HybridSolver {
  /** The modes and fluxes of an answer, and how the iteration went. */
  public record Solution(double[] pressures, double[] fluxes, Krylov.Outcome outcome) {}

  private static final int MOST_ITERATIONS = 1000;

  private final HybridLevel hybrid;
  private final HybridSystem system;
  private final AmgSolver solver;

  public HybridSolver(Team team, HybridLevel hybrid) {
    this.hybrid = hybrid;
    system = new HybridSystem(team, hybrid);
    solver = amgSolver(team, hybrid, system, interpolation(team, hybrid));
  }

  /** Returns AMG's interpolation for a level's unscaled matrix. */
  public static List<SmoothedAggregation> interpolation(Team team, HybridLevel hybrid) {
    if (hybrid.multiplierCount() <= SmoothedAggregation.DIRECT_SIZE) {
      return List.of();
    }
    HybridSystem unscaled = new HybridSystem(team, hybrid);
    unscaled.assemble();
    return SmoothedAggregation.levels(team, unscaled.matrix(), hybrid::isFacePressure);
  }

  /** Returns a solver for a system's multipliers. */
  public static AmgSolver amgSolver(
      Team team, HybridLevel hybrid, HybridSystem system, List<SmoothedAggregation> interpolation) {
    GaussSeidel smoother = new GaussSeidel(team, system.matrix());
    return new AmgSolver(team, system.matrix(), smoother, hybrid::isFacePressure, interpolation);
  }

  /**
   * Solves (M / s) sigma = D' p - boundary pressures, D sigma + C p = sources. A part of the graph
   * with no boundary needs a capacity somewhere; if its sources balance, the pressure there is
   * zero.
   *
   * @param scales s, by vertex
   * @param capacities C, by mode
   * @param boundaryPressures by boundary group
   */
  public Solution solve(
      double[] scales,
      double[] capacities,
      double[] sources,
      double[] boundaryPressures,
      double tolerance) {
    ElementLevel level = hybrid.level;
    System.arraycopy(scales, 0, system.scales, 0, scales.length);
    System.arraycopy(capacities, 0, system.capacities, 0, capacities.length);
    system.assemble();
    solver.reset();
    solver.update();

    double[] drives = new double[level.localCount()];
    double[] fluxes = new double[level.localCount()];
    for (int e = 0; e < level.graph().edgeCount(); e++) {
      if (level.graph().head(e) < 0) {
        drives[level.local(2 * e)] = -boundaryPressures[Graph.boundary(level.graph().head(e))];
      }
    }
    double[] r = Arrays.copyOf(sources, hybrid.size());
    for (int v = 0; v < scales.length; v++) {
      hybrid.addFluxes(v, scales[v], drives, fluxes);
      for (int mode = 0; mode < level.modes(v); mode++) {
        r[level.firstMode(v) + mode] -= hybrid.outflow(v, mode, fluxes);
      }
    }
    for (int k = 0; k < hybrid.multiplierCount(); k++) {
      r[level.modeCount() + k] = hybrid.mismatch(k, fluxes);
    }

    double[] condensed = new double[hybrid.multiplierCount()];
    double[] multipliers = new double[condensed.length];
    double[] state = new double[hybrid.size()];
    system.condense(r, condensed);
    Krylov.Outcome outcome = solver.solve(condensed, multipliers, tolerance, MOST_ITERATIONS, true);
    system.recover(r, multipliers, state);

    for (int v = 0; v < scales.length; v++) {
      hybrid.drives(v, state, drives);
      hybrid.addFluxes(v, scales[v], drives, fluxes);
    }
    double[] global = new double[level.fluxCount()];
    hybrid.toGlobal(fluxes, global);
    return new Solution(Arrays.copyOf(state, level.modeCount()), global, outcome);
  }
}
