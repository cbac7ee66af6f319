package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.Optional;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.R064Store;
import org.resfas.api.Accumulation;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.WellControl;

/**
 * The equation of {@link Problem}, written again from its Javadoc, and a dense direct solver for
 * it. The unknowns are the cells' pressures, and then the wells'.
 */
final class Oracle {
  private final Problem problem;
  private final Grid grid;
  private final int cells;

  /** The power to which the laws are raised, which continuation takes from 0 to 1. */
  private double power = 1;

  Oracle(Problem problem) {
    this.problem = problem;
    grid = problem.grid();
    cells = grid.cellCount();
  }

  /** Returns the cells' balances under a result's pressures. */
  double[] balances(Result result) {
    power = 1;
    double[] x = Arrays.copyOf(result.pressures(), cells + grid.wellCount());
    for (int w = 0; w < grid.wellCount(); w++) {
      x[cells + w] = Double.isNaN(result.wellPressures()[w]) ? 0 : result.wellPressures()[w];
    }
    return Arrays.copyOf(residual(x), cells);
  }

  /** Returns the cells' pressures, if Newton's method with continuation finds any. */
  Optional<double[]> solve() {
    double[] x = new double[cells + grid.wellCount()];
    for (double stage : new double[] {0, 0.5, 1}) {
      power = stage;
      if (!newton(x, stage == 1 ? 1e-10 : 1e-3)) {
        return Optional.empty();
      }
    }
    return Optional.of(Arrays.copyOf(x, cells));
  }

  private boolean newton(double[] x, double tolerance) {
    for (int step = 0; step < 30; step++) {
      LU<Double> lu = LU.R064.make();
      lu.decompose(jacobian(x));
      double[] change = lu.getSolution(R064Store.FACTORY.column(residual(x))).toRawCopy1D();
      double size = Models.largest(change);
      if (!Double.isFinite(size)) {
        return false;
      }
      double damping =
          step == 0 && power == 0 ? 1 : Math.min(1, (0.3 + Models.largest(x) / 4) / size);
      Arrays.setAll(x, i -> x[i] - damping * change[i]);
      if (size <= tolerance * (1 + Models.largest(x))) {
        return true;
      }
    }
    return false;
  }

  private R064Store jacobian(double[] x) {
    R064Store matrix = R064Store.FACTORY.make(x.length, x.length);
    double[] here = residual(x);
    for (int j = 0; j < x.length; j++) {
      double[] moved = x.clone();
      moved[j] += 1e-7;
      double[] there = residual(moved);
      for (int i = 0; i < x.length; i++) {
        matrix.set(i, j, (there[i] - here[i]) / 1e-7);
      }
    }
    return matrix;
  }

  private double[] residual(double[] x) {
    double[] s = Models.values(cells, c -> coefficient(c, x[c]));
    double[] r =
        Arrays.copyOf(
            Models.values(cells, c -> accumulation(c, x[c]) - problem.source(c)), x.length);
    boolean upstream = problem.faceAveraging() == FaceAveraging.UPSTREAM;
    for (int c = 0; c < grid.connectionCount(); c++) {
      int a = grid.cellA(c);
      int b = grid.cellB(c);
      double drive = x[a] - x[b] - problem.connectionHead(c);
      double sa = upstream && drive < 0 ? s[b] : s[a];
      double sb = upstream ? sa : s[b];
      double resistance =
          1 / (grid.halfTransmissibilityA(c) * sa) + 1 / (grid.halfTransmissibilityB(c) * sb);
      r[a] += problem.connectionMobility(c) * drive / resistance;
      r[b] -= problem.connectionMobility(c) * drive / resistance;
    }
    for (int f = 0; f < grid.pressureFaceCount(); f++) {
      int a = grid.pressureFaceCell(f);
      double drive = x[a] - problem.boundaryPressure(f) - problem.boundaryHead(f);
      double side = upstream && drive < 0 ? coefficient(a, problem.boundaryPressure(f)) : s[a];
      r[a] += grid.pressureFaceTransmissibility(f) * side * drive;
    }
    for (int f = 0; f < grid.fluxFaceCount(); f++) {
      r[grid.fluxFaceCell(f)] -= problem.boundaryInflow(f);
    }
    for (int w = 0; w < grid.wellCount(); w++) {
      r[cells + w] = well(w, x, s, r);
    }
    return r;
  }

  /** Adds a well's outflows to the cells' balances, and returns its own equation. */
  private double well(int w, double[] x, double[] s, double[] r) {
    WellControl control = problem.wellControl(w);
    double pressure = x[cells + w];
    if (control.kind() == WellControl.Kind.SHUT) {
      return pressure;
    }
    double produced = 0;
    double conductance = 0;
    for (int p = grid.firstPerforation(w); p < grid.firstPerforation(w + 1); p++) {
      int a = grid.perforationCell(p);
      double t = grid.wellIndex(p) * problem.perforationMobility(p) * s[a];
      double flux = t * (x[a] - pressure - problem.perforationHead(p));
      r[a] += flux;
      produced += flux;
      conductance += t;
    }
    if (control.kind() == WellControl.Kind.PRESSURE) {
      return pressure - control.pressure();
    }
    double sign = control.kind() == WellControl.Kind.PRODUCTION ? 1 : -1;
    double atLimit = sign * (produced + conductance * (pressure - control.pressure()));
    return sign * produced - Math.max(0, Math.min(control.rate(), atLimit));
  }

  private double coefficient(int cell, double pressure) {
    double k = problem.laws().get(problem.region(cell)).multiplier(pressure);
    return problem.mobility(cell) * (power == 1 ? k : power == 0 ? 1 : Math.sqrt(k));
  }

  private double accumulation(int cell, double pressure) {
    if (problem.accumulation().isEmpty()) {
      return 0;
    }
    Accumulation amounts = problem.accumulation().get();
    double before = amounts.amount(cell, problem.previousPressure(cell));
    return (amounts.amount(cell, pressure) - before) / problem.timeStep();
  }
}
