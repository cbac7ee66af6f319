package org.resfas.internal.sampling;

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
import org.resfas.internal.parallel.VectorOps;

/** One thread's solver on a coarse level of one mode. No solve depends on an earlier one. */
final class CoarseSystem {
  /** What all threads share. */
  record Shape(HybridLevel hybrid, List<SmoothedAggregation> interpolation) {
    static Shape of(ElementLevel level) {
      HybridLevel hybrid = new HybridLevel(Team.serial(), level);
      return new Shape(hybrid, HybridSolver.interpolation(Team.serial(), hybrid));
    }
  }

  private final HybridLevel hybrid;
  private final ElementLevel level;
  private final HybridSystem system;
  private final AmgSolver solver;
  private final double[] boundaryDrives;
  private final double[] drives;
  private final double[] fluxes;
  private final double[] condensed;
  private final double[] multipliers;

  CoarseSystem(Shape shape, double[] capacities, double[] boundaryPressures) {
    hybrid = shape.hybrid;
    level = hybrid.elements();
    system = new HybridSystem(Team.serial(), hybrid);
    System.arraycopy(capacities, 0, system.capacities, 0, capacities.length);
    solver = HybridSolver.amgSolver(Team.serial(), hybrid, system, shape.interpolation);
    boundaryDrives = new double[level.localCount()];
    drives = new double[level.localCount()];
    fluxes = new double[level.localCount()];
    condensed = new double[hybrid.multiplierCount()];
    multipliers = new double[hybrid.multiplierCount()];
    for (int e = 0; e < level.graph().edgeCount(); e++) {
      if (level.graph().head(e) < 0) {
        boundaryDrives[level.local(2 * e)] =
            -boundaryPressures[Graph.boundary(level.graph().head(e))];
      }
    }
  }

  /** Multiplies each element's permeability by the exponential of its value in a field. */
  void rescale(double[] field) {
    Arrays.setAll(system.scales, v -> Math.exp(field[v]));
    system.assemble();
    solver.reset();
    solver.update();
  }

  /** Returns the state under some sources: each vertex's pressure, and then the multipliers. */
  double[] solve(double[] sources, double tolerance) {
    double[] r = Arrays.copyOf(sources, hybrid.size());
    Arrays.fill(fluxes, 0);
    for (int v = 0; v < sources.length; v++) {
      hybrid.addFluxes(v, system.scales[v], boundaryDrives, fluxes);
      r[v] -= hybrid.outflow(v, 0, fluxes);
    }
    for (int k = 0; k < multipliers.length; k++) {
      r[sources.length + k] = hybrid.mismatch(k, fluxes);
    }
    system.condense(r, condensed);
    Accuracy.require(
        solver.solve(condensed, multipliers, tolerance, Accuracy.MOST_ITERATIONS, true), tolerance);
    double[] state = new double[hybrid.size()];
    system.recover(r, multipliers, state);
    return state;
  }

  /** Returns the drive of each local flux, in a state that {@link #solve} gave. */
  double[] drives(double[] state) {
    double[] whole = new double[drives.length];
    for (int v = 0; v < system.scales.length; v++) {
      hybrid.drives(v, state, whole);
    }
    Arrays.setAll(whole, j -> whole[j] + boundaryDrives[j]);
    return whole;
  }

  /** Returns the work that each element's fluxes do against some drives, after {@link #outflow}. */
  double[] work(double[] against) {
    double[] work = new double[system.scales.length];
    int[] start = level.localStart();
    Arrays.setAll(work, v -> -VectorOps.dot(fluxes, against, start[v], start[v + 1]));
    return work;
  }

  /** Returns the flux out through some boundary edges, in the state of the last solve. */
  double outflow(double[] state, int[] edges) {
    for (int v = 0; v < system.scales.length; v++) {
      hybrid.drives(v, state, drives);
      hybrid.addFluxes(v, system.scales[v], drives, fluxes);
    }
    return Arrays.stream(edges).mapToDouble(e -> fluxes[level.local(2 * e)]).sum();
  }
}
