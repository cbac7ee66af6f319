package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.resfas.api.Accumulation;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;

/**
 * The equation of {@link Problem}, written again from its Javadoc and evaluated once. The unknowns
 * are the cells' pressures, and then the wells'. Each is a base plus a change, so that drives keep
 * digits that one number would lose.
 */
final class Balance {
  /** Takes the entries of the Jacobian, which add up. */
  interface Entries {
    Entries NONE = (row, column, value) -> {};

    void add(int row, int column, double value);
  }

  /** Gives the drive whose sign picks the upstream side of a connection, or after those a face. */
  interface Upwinding {
    Upwinding BY_FLOW = (edge, drive) -> drive;

    double of(int edge, double drive);
  }

  /** Outflow less inflow by cell, and then the wells' equations. */
  final double[] residual;

  /** By cell, the sum of the fluxes that leave it. */
  final double[] throughflows;

  final double[] connectionFluxes;
  final double[] boundaryFluxes;
  final double[] perforationFluxes;

  /** Half the sum of the sizes of all sources, outlets and rates of storage. */
  double throughput;

  /** A flux below this is lost in the rounding of the heads, or in that of the changes. */
  double noise;

  private final Problem problem;
  private final Grid grid;
  private final double[] base;
  private final double[] change;
  private final Entries jacobian;
  private final Upwinding upwinding;
  private final double[] s;
  private final double[] ds;

  Balance(Problem problem, double[] base, double[] change, Entries jacobian) {
    this(problem, Upwinding.BY_FLOW, base, change, jacobian);
  }

  Balance(Problem problem, Upwinding upwinding, double[] base, double[] change, Entries jacobian) {
    this.upwinding = upwinding;
    this.problem = problem;
    this.base = base;
    this.change = change;
    this.jacobian = jacobian;
    grid = problem.grid();
    residual = new double[base.length];
    throughflows = new double[base.length];
    s = Models.values(grid.cellCount(), c -> problem.mobility(c) * law(c).multiplier(pressure(c)));
    ds = Models.values(s.length, c -> problem.mobility(c) * law(c).derivative(pressure(c)));
    IntStream.range(0, s.length).forEach(this::addCell);
    for (int f = 0; f < grid.fluxFaceCount(); f++) {
      leave(grid.fluxFaceCell(f), -problem.boundaryInflow(f));
    }
    connectionFluxes = Models.values(grid.connectionCount(), this::addConnection);
    boundaryFluxes = Models.values(grid.pressureFaceCount(), this::addFace);
    perforationFluxes = new double[grid.perforationCount()];
    IntStream.range(0, grid.wellCount()).forEach(this::addWell);
  }

  double norm() {
    return Math.sqrt(Arrays.stream(residual).map(r -> r * r).sum());
  }

  /** Returns how far a node's pressure lies above a nearby one, with all its digits. */
  double above(int node, double pressure) {
    return base[node] - pressure + change[node];
  }

  private void addCell(int c) {
    leave(c, -problem.source(c));
    if (problem.accumulation().isPresent()) {
      Accumulation amounts = problem.accumulation().get();
      double capacity = amounts.derivative(c, pressure(c));
      double gain = amounts.amount(c, pressure(c)) - amounts.amount(c, problem.previousPressure(c));
      leave(c, (gain + capacity * (change[c] - (pressure(c) - base[c]))) / problem.timeStep());
      jacobian.add(c, c, capacity / problem.timeStep());
    }
  }

  private double addConnection(int c) {
    int a = grid.cellA(c);
    int b = grid.cellB(c);
    double drive = base[a] - base[b] - problem.connectionHead(c) + (change[a] - change[b]);
    double halfA = grid.halfTransmissibilityA(c) * problem.connectionMobility(c);
    double halfB = grid.halfTransmissibilityB(c) * problem.connectionMobility(c);
    // The conductance is byA s_a + byB s_b, and these are its derivatives too.
    double byA;
    double byB;
    if (problem.faceAveraging() == FaceAveraging.HARMONIC) {
      double sum = halfA * s[a] + halfB * s[b];
      byA = sum == 0 ? 0 : halfA * Math.pow(halfB * s[b] / sum, 2);
      byB = sum == 0 ? 0 : halfB * Math.pow(halfA * s[a] / sum, 2);
    } else {
      double own = ownWeight(upwinding.of(c, drive));
      byA = own / (1 / halfA + 1 / halfB);
      byB = (1 - own) / (1 / halfA + 1 / halfB);
    }
    double t = byA * s[a] + byB * s[b];
    noise = Math.max(noise, problem.connectionHead(c) == 0 ? 0 : 4 * t * Math.ulp(base[a]));
    residual[a] += t * drive;
    residual[b] -= t * drive;
    throughflows[drive > 0 ? a : b] += t * Math.abs(drive);
    jacobian.add(a, a, t + byA * ds[a] * drive);
    jacobian.add(b, a, -t - byA * ds[a] * drive);
    jacobian.add(a, b, -t + byB * ds[b] * drive);
    jacobian.add(b, b, t - byB * ds[b] * drive);
    return t * drive;
  }

  private double addFace(int f) {
    int a = grid.pressureFaceCell(f);
    double drive = base[a] - (problem.boundaryPressure(f) + problem.boundaryHead(f)) + change[a];
    double open = problem.isDrain(f) && drive < 0 ? 0 : problem.boundaryMobility(f);
    double half = open * grid.pressureFaceTransmissibility(f);
    double outer = problem.mobility(a) * law(a).multiplier(problem.boundaryPressure(f));
    double own = ownWeight(upwinding.of(grid.connectionCount() + f, drive));
    double t = half * (own * s[a] + (1 - own) * outer);
    leave(a, t * drive);
    noise = Math.max(noise, 1e-20 * t * Math.abs(base[a]));
    jacobian.add(a, a, t + half * own * ds[a] * drive);
    return t * drive;
  }

  /** The rate is what the well would flow at its limit, held between zero and its target. */
  private void addWell(int w) {
    WellControl control = problem.wellControl(w);
    int node = grid.cellCount() + w;
    double sign = control.kind() == WellControl.Kind.PRODUCTION ? 1 : -1;
    double produced = 0;
    double index = 0;
    Map<Integer, Double> byPressure = new TreeMap<>();
    for (int p = grid.firstPerforation(w); p < grid.firstPerforation(w + 1); p++) {
      int a = grid.perforationCell(p);
      double drive = base[a] - base[node] - problem.perforationHead(p) + (change[a] - change[node]);
      double whole = grid.wellIndex(p) * problem.perforationMobility(p);
      boolean shut = control.kind() == WellControl.Kind.SHUT;
      double t = shut || (!control.allowsCrossflow() && sign * drive < 0) ? 0 : whole;
      perforationFluxes[p] = t * s[a] * drive;
      leave(a, perforationFluxes[p]);
      jacobian.add(a, a, t * (s[a] + ds[a] * drive));
      jacobian.add(a, node, -t * s[a]);
      byPressure.merge(a, t * (s[a] + ds[a] * drive), Double::sum);
      byPressure.merge(node, -t * s[a], Double::sum);
      noise = Math.max(noise, 1e-20 * t * s[a] * Math.abs(base[a]));
      produced += perforationFluxes[p];
      index += shut ? 0 : whole * s[a];
    }
    double gap = base[node] - control.pressure() + change[node];
    double atLimit = sign * (produced + index * gap);
    if (index == 0) {
      jacobian.add(node, node, 1);
    } else if (control.kind() == WellControl.Kind.PRESSURE
        || (atLimit >= 0 && atLimit < control.rate())) {
      residual[node] = index * gap;
      jacobian.add(node, node, index);
    } else {
      residual[node] = (atLimit < 0 ? 0 : sign * control.rate()) - produced;
      byPressure.forEach((column, value) -> jacobian.add(node, column, -value));
    }
  }

  private void leave(int cell, double rate) {
    residual[cell] += rate;
    throughflows[cell] += Math.max(0, rate);
    throughput += Math.abs(rate) / 2;
  }

  /** Returns the weight of s on the side that a positive drive flows from. */
  private double ownWeight(double drive) {
    return switch (problem.faceAveraging()) {
      case HARMONIC -> 1;
      case UPSTREAM -> drive < 0 ? 0 : 1;
      case ARITHMETIC -> 0.5;
    };
  }

  private double pressure(int node) {
    return base[node] + change[node];
  }

  private PermeabilityLaw law(int cell) {
    return problem.laws().get(problem.region(cell));
  }
}
