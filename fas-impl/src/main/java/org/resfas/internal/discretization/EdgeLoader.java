package org.resfas.internal.discretization;

import java.util.function.DoubleUnaryOperator;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.twopoint.Edges;

/**
 * Sets the finest level's edges from a problem. Under harmonic averaging, mobilities go into the
 * conductances. Under upstream averaging they stay with the rows. A perforation takes the mobility
 * and k of its cell, so all its resistance lies on that side.
 */
final class EdgeLoader {
  private static final double TAIL_ONLY = 0.5;

  private final Team team;
  private final GridLayout layout;
  private final Grid grid;
  private final Edges edges;

  /** Whether the connections hold the grid's own values, so that the next problem may keep them. */
  private boolean bare;

  EdgeLoader(Team team, GridLayout layout, Edges edges) {
    this.team = team;
    this.layout = layout;
    this.edges = edges;
    grid = layout.grid;
  }

  /** Returns whether a connection that has transmissibility can carry anything. */
  static boolean isOpen(Problem problem, int connection) {
    boolean a = problem.mobility(problem.grid().cellA(connection)) > 0;
    boolean b = problem.mobility(problem.grid().cellB(connection)) > 0;
    return problem.connectionMobility(connection) > 0 && (isUpstream(problem) ? a || b : a && b);
  }

  /** Returns the factor on a well's perforation, besides its cell's mobility. */
  static double opening(Problem problem, int well, int perforation) {
    return problem.wellControl(well).kind() == WellControl.Kind.SHUT
        ? 0
        : problem.perforationMobility(perforation);
  }

  /** Sets all that does not depend on the laws. */
  void loadConnections(Problem problem) {
    edges.useHeads(problem.hasHeads());
    boolean wantsBare = !problem.hasMobilities() && !problem.hasHeads() && !isUpstream(problem);
    if (!(bare && wantsBare)) {
      team.forRanges(grid.connectionCount(), (from, to) -> loadConnections(problem, from, to));
    }
    bare = wantsBare;
    for (int well = 0; well < grid.wellCount(); well++) {
      for (int p = grid.firstPerforation(well); p < grid.firstPerforation(well + 1); p++) {
        double mobility = isUpstream(problem) ? 1 : problem.mobility(grid.perforationCell(p));
        double conductance = grid.wellIndex(p) * mobility * opening(problem, well, p);
        edges.setConnection(
            layout.firstPerforation + p, conductance, TAIL_ONLY, problem.perforationHead(p));
      }
    }
  }

  /** Sets the averaging, and the pressure faces to a function of the problem's pressures. */
  void loadForRock(Problem problem, RockLaws rock, DoubleUnaryOperator potential) {
    if (isUpstream(problem)) {
      double[] mobilities = edges.averageUpstream();
      team.forRanges(
          grid.cellCount(),
          (from, to) -> {
            for (int cell = from; cell < to; cell++) {
              mobilities[layout.rowOf[cell]] = problem.mobility(cell);
            }
          });
    } else {
      edges.averageHarmonically(rock.isConstant());
    }
    team.forRanges(
        grid.pressureFaceCount(), (from, to) -> loadFaces(problem, rock, potential, from, to));
  }

  private void loadConnections(Problem problem, int from, int to) {
    boolean upstream = isUpstream(problem);
    for (int c = from; c < to; c++) {
      double a = grid.halfTransmissibilityA(c) * (upstream ? 1 : problem.mobility(grid.cellA(c)));
      double b = grid.halfTransmissibilityB(c) * (upstream ? 1 : problem.mobility(grid.cellB(c)));
      double inverse = 1 / (a + b + Double.MIN_NORMAL);
      double conductance = a * inverse * b * problem.connectionMobility(c);
      edges.setConnection(
          c, conductance, upstream ? 0 : (b - a) * inverse / 2, problem.connectionHead(c));
    }
  }

  private void loadFaces(
      Problem problem, RockLaws rock, DoubleUnaryOperator potential, int from, int to) {
    for (int face = from; face < to; face++) {
      int cell = grid.pressureFaceCell(face);
      double pressure = potential.applyAsDouble(problem.boundaryPressure(face));
      edges.setBoundary(
          layout.firstFace + face,
          grid.pressureFaceTransmissibility(face) * problem.mobility(cell),
          pressure + problem.boundaryHead(face),
          isUpstream(problem) ? rock.law(layout.rowOf[cell]).multiplier(pressure) : Double.NaN);
    }
  }

  private static boolean isUpstream(Problem problem) {
    return problem.faceAveraging() == FaceAveraging.UPSTREAM;
  }
}
