package org.resfas.internal.discretization;

import java.util.function.DoubleUnaryOperator;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.twopoint.EdgeCoefficients;
import org.resfas.internal.twopoint.Edges;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * Sets the finest level's edges from a problem. Under harmonic averaging, mobilities go into the
 * conductances. Under the other means they stay with the rows. A perforation takes the mobility and
 * k of its cell, so all its resistance lies on that side.
 */
final class EdgeLoader {
  private static final double TAIL_ONLY = 0.5;

  private final Team team;
  private final GridLayout layout;
  private final Grid grid;
  private final EdgeCoefficients coefficients;
  private final Edges edges;

  /** Whether the connections hold the grid's own values, so that the next problem may keep them. */
  private boolean bare;

  EdgeLoader(Team team, GridLayout layout, TwoPointOperator operator) {
    this.team = team;
    this.layout = layout;
    coefficients = operator.coefficients();
    edges = operator.edges();
    grid = layout.grid;
  }

  /** Returns the factor on a well's perforation, besides its cell's mobility. */
  static double opening(Problem problem, int well, int perforation) {
    return problem.wellControl(well).kind() == WellControl.Kind.SHUT
        ? 0
        : problem.perforationMobility(perforation);
  }

  /** Sets all that does not depend on the laws. */
  void loadConnections(Problem problem, ImmobileCells immobile) {
    coefficients.useHeads(problem.hasHeads());
    boolean wantsBare = !problem.hasMobilities() && !problem.hasHeads() && isHarmonic(problem);
    if (!(bare && wantsBare)) {
      team.forRanges(
          grid.connectionCount(), (from, to) -> loadConnections(problem, immobile, from, to));
    }
    bare = wantsBare;
    for (int well = 0; well < grid.wellCount(); well++) {
      for (int p = grid.firstPerforation(well); p < grid.firstPerforation(well + 1); p++) {
        loadPerforation(problem, p, opening(problem, well, p));
      }
    }
  }

  void loadPerforation(Problem problem, int perforation, double opening) {
    double mobility = isHarmonic(problem) ? problem.mobility(grid.perforationCell(perforation)) : 1;
    edges.setConnection(
        layout.firstPerforation + perforation,
        grid.wellIndex(perforation) * mobility * opening,
        TAIL_ONLY,
        problem.perforationHead(perforation));
  }

  /** Sets the averaging, and the pressure faces to a function of the problem's pressures. */
  void loadForRock(Problem problem, RockLaws rock, DoubleUnaryOperator potential) {
    coefficients.useAveraging(problem.faceAveraging(), rock.isConstant());
    if (!isHarmonic(problem)) {
      loadMobilities(problem, coefficients.mobilities());
    }
    team.forRanges(
        grid.pressureFaceCount(), (from, to) -> loadFaces(problem, rock, potential, from, to));
  }

  private void loadMobilities(Problem problem, double[] mobilities) {
    team.forRanges(
        grid.cellCount(),
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            mobilities[layout.rowOf[cell]] = problem.mobility(cell);
          }
        });
  }

  private void loadConnections(Problem problem, ImmobileCells immobile, int from, int to) {
    boolean harmonic = isHarmonic(problem);
    for (int c = from; c < to; c++) {
      double a = grid.halfTransmissibilityA(c) * (harmonic ? problem.mobility(grid.cellA(c)) : 1);
      double b = grid.halfTransmissibilityB(c) * (harmonic ? problem.mobility(grid.cellB(c)) : 1);
      double inverse = 1 / (a + b + Double.MIN_NORMAL);
      double factor = !harmonic && immobile.touches(c) ? 0 : problem.connectionMobility(c);
      edges.setConnection(
          c,
          a * inverse * b * factor,
          harmonic ? (b - a) * inverse / 2 : 0,
          problem.connectionHead(c));
    }
  }

  private void loadFaces(
      Problem problem, RockLaws rock, DoubleUnaryOperator potential, int from, int to) {
    for (int face = from; face < to; face++) {
      int cell = grid.pressureFaceCell(face);
      double pressure = potential.applyAsDouble(problem.boundaryPressure(face));
      edges.setBoundary(
          layout.firstFace + face,
          grid.pressureFaceTransmissibility(face)
              * problem.mobility(cell)
              * problem.boundaryMobility(face),
          pressure + problem.boundaryHead(face),
          isHarmonic(problem) ? 0 : rock.law(layout.rowOf[cell]).multiplier(pressure),
          problem.isDrain(face));
    }
  }

  private static boolean isHarmonic(Problem problem) {
    return problem.faceAveraging() == FaceAveraging.HARMONIC;
  }
}
