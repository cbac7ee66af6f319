package org.resfas.internal.gradient;

import java.util.Arrays;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;
import org.resfas.internal.parallel.Team;

/**
 * The {@link Flux} of each edge of a solution. Edges are the connections, then the perforations,
 * then the pressure faces, and nodes are the cells and then the wells. No law is called after the
 * constructor. Immutable.
 */
final class Fluxes {
  /** The node beyond a pressure face. */
  static final int OUTSIDE = -1;

  final int firstPerforation;
  final int firstFace;
  final int count;
  private final ForwardState state;
  private final Problem problem;
  private final Grid grid;
  private final FaceAveraging averaging;
  private final double[] pressures;
  private final double[] remainders;
  private final int[] wellOf;

  /** By cell, mobility times k. */
  private final double[] s;

  /** By node, ds/dp. */
  final double[] slopes;

  /** k and dk/dp beyond each pressure face; 0 where its mean leaves that side out. */
  final double[] outerK;

  final double[] outerDk;

  Fluxes(Team team, ForwardState state) {
    this.state = state;
    problem = state.problem();
    grid = problem.grid();
    averaging = problem.faceAveraging();
    pressures = state.cells().pressures();
    remainders = state.cells().remainders();
    firstPerforation = grid.connectionCount();
    firstFace = firstPerforation + grid.perforationCount();
    count = firstFace + grid.pressureFaceCount();
    wellOf = new int[grid.perforationCount()];
    for (int well = 0; well < grid.wellCount(); well++) {
      Arrays.fill(wellOf, grid.firstPerforation(well), grid.firstPerforation(well + 1), well);
    }
    s = new double[grid.cellCount()];
    slopes = new double[s.length + grid.wellCount()];
    team.forRanges(s.length, this::evaluateCells);
    outerK = new double[grid.pressureFaceCount()];
    outerDk = new double[outerK.length];
    team.forRanges(outerK.length, this::evaluateFaces);
  }

  /** Returns the cell that an edge's positive flux leaves. */
  int cellA(int edge) {
    return edge < firstPerforation
        ? grid.cellA(edge)
        : edge < firstFace
            ? grid.perforationCell(edge - firstPerforation)
            : grid.pressureFaceCell(edge - firstFace);
  }

  /** Returns the node that it enters, or {@link #OUTSIDE}. */
  int nodeB(int edge) {
    return edge < firstPerforation
        ? grid.cellB(edge)
        : edge < firstFace ? s.length + wellOf[edge - firstPerforation] : OUTSIDE;
  }

  double k(int cell) {
    double[] resistivities = state.cells().resistivities();
    return resistivities.length == 0 ? 1 : 1 / resistivities[cell];
  }

  Flux connection(int c) {
    int a = grid.cellA(c);
    int b = grid.cellB(c);
    double halfA = grid.halfTransmissibilityA(c);
    double halfB = grid.halfTransmissibilityB(c);
    double inverse = 1 / (halfA + halfB + Double.MIN_NORMAL);
    double shareA = halfA + halfB > 0 ? halfB * inverse : 0.5;
    double shareB = halfA + halfB > 0 ? halfA * inverse : 0.5;
    double drive = pressures[a] - pressures[b] - problem.connectionHead(c);
    return new Flux(
        problem.connectionMobility(c),
        halfA * shareA,
        weight(shareA, s[a], shareB, s[b], drive),
        s[a],
        weight(shareB, s[b], shareA, s[a], -drive),
        s[b],
        remainders.length == 0 ? drive : drive + (remainders[a] - remainders[b]));
  }

  /**
   * Returns the derivative of a connection's mean by one side's s. With the shares c of the
   * resistance, the harmonic mean is {@code 1 / (c / s + c' / s')}, and that derivative is {@code c
   * (s' / (c s' + c' s))^2}. Where nothing flows, the better conductor counts as upstream.
   */
  private double weight(double share, double own, double otherShare, double other, double drive) {
    if (averaging == FaceAveraging.HARMONIC) {
      double sum = share * other + otherShare * own;
      double ratio = sum > 0 ? other / sum : 0;
      return share * ratio * ratio;
    }
    double side = drive != 0 ? drive : own - other;
    return averaging == FaceAveraging.ARITHMETIC ? 0.5 : 0.5 + 0.5 * Math.signum(side);
  }

  /** Returns the flux of a perforation or a pressure face. */
  Flux outlet(int edge) {
    return edge < firstFace ? perforation(edge - firstPerforation) : face(edge - firstFace);
  }

  private Flux perforation(int p) {
    int cell = grid.perforationCell(p);
    WellControl control = problem.wellControl(wellOf[p]);
    double factor = problem.perforationMobility(p);
    double bottomHole = state.wellPressures()[wellOf[p]];
    // A well without a pressure floats, so that any drive but zero leaves no derivative.
    double drive =
        Double.isNaN(bottomHole) ? 1 : pressures[cell] - bottomHole - problem.perforationHead(p);
    double conductance = factor * grid.wellIndex(p) * s[cell];
    // The solve had no need to close the valve of a perforation that cannot carry anything.
    boolean wouldClose =
        conductance == 0
            && !control.allowsCrossflow()
            && !Double.isNaN(bottomHole)
            && drive > 0 == (control.kind() == WellControl.Kind.INJECTION);
    boolean closed =
        control.kind() == WellControl.Kind.SHUT || state.closedValves().get(p) || wouldClose;
    drive = refined(drive, state.perforationFluxes()[p], closed ? 0 : conductance);
    return new Flux(factor, grid.wellIndex(p), closed ? 0 : 1, s[cell], 0, 0, drive);
  }

  private Flux face(int face) {
    int cell = grid.pressureFaceCell(face);
    double drive = faceDrive(face);
    double outer = outerWeight(face);
    double inner = problem.isDrain(face) && drive < 0 ? 0 : 1 - outer;
    double sA = s[cell];
    double sB = problem.mobility(cell) * outerK[face];
    double factor = problem.boundaryMobility(face);
    double half = grid.pressureFaceTransmissibility(face);
    double conductance = factor * half * (inner * sA + outer * sB);
    drive = refined(drive, state.boundaryFluxes()[face], conductance);
    return new Flux(factor, half, inner, sA, outer, sB, drive);
  }

  /** The flux of a stiff outlet has digits that the difference of its pressures lacks. */
  private static double refined(double drive, double flux, double conductance) {
    return conductance > Double.MIN_NORMAL && flux != 0 ? flux / conductance : drive;
  }

  private double faceDrive(int face) {
    return pressures[grid.pressureFaceCell(face)]
        - (problem.boundaryPressure(face) + problem.boundaryHead(face));
  }

  private double outerWeight(int face) {
    boolean enters = faceDrive(face) < 0;
    return enters && problem.isDrain(face)
        ? 0
        : switch (averaging) {
          case HARMONIC -> 0;
          case ARITHMETIC -> 0.5;
          case UPSTREAM -> enters ? 1 : 0;
        };
  }

  private void evaluateCells(int from, int to) {
    for (int cell = from; cell < to; cell++) {
      double k = k(cell);
      s[cell] = problem.mobility(cell) * k;
      slopes[cell] = problem.mobility(cell) * derivative(cell, pressures[cell], k);
    }
  }

  private void evaluateFaces(int from, int to) {
    for (int face = from; face < to; face++) {
      if (outerWeight(face) > 0) {
        int cell = grid.pressureFaceCell(face);
        outerK[face] = law(cell).multiplier(problem.boundaryPressure(face));
        outerDk[face] = derivative(cell, problem.boundaryPressure(face), outerK[face]);
      }
    }
  }

  private double derivative(int cell, double pressure, double multiplier) {
    PermeabilityLaw law = law(cell);
    double derivative =
        law instanceof PermeabilityLaw.Exponential exponential
            ? exponential.alpha() * multiplier
            : law.derivative(pressure);
    if (!Double.isFinite(derivative)) {
      throw new IllegalArgumentException(
          "cell " + cell + ": at pressure " + pressure + " its law has derivative " + derivative);
    }
    return derivative;
  }

  private PermeabilityLaw law(int cell) {
    return problem.laws().get(problem.region(cell));
  }
}
