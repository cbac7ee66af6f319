package org.resfas.internal.gradient;

import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;
import org.resfas.internal.discretization.ConnectionFluxes;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.discretization.NullSpace;
import org.resfas.internal.discretization.Wells;

/**
 * What a converged solve found and chose, in the host's numbering. The arrays are only read.
 *
 * @param wellPressures NaN for a well with no open perforation
 * @param closedValves by perforation
 */
public record ForwardState(
    ConnectionFluxes cells,
    double[] perforationFluxes,
    double[] boundaryFluxes,
    double[] wellPressures,
    WellControl.Mode[] wellModes,
    BitSet closedValves) {
  public Problem problem() {
    return cells.problem();
  }

  /** Returns whether a well's pressure is given, and so is no unknown. */
  boolean isHeld(int well) {
    return wellModes[well] == WellControl.Mode.PRESSURE || wellModes[well] == WellControl.Mode.SHUT;
  }

  /** Returns 1 for an injector that meets its rate, -1 for such a producer, and otherwise 0. */
  int rateSign(int well) {
    boolean injects = problem().wellControl(well).kind() == WellControl.Kind.INJECTION;
    return wellModes[well] != WellControl.Mode.RATE ? 0 : injects ? 1 : -1;
  }

  /** Poses the equation that the solve ended on, at its solution, and returns its null space. */
  NullSpace replay(Discretization discretization) {
    Problem problem = problem().withWellModes(wellModes);
    discretization.load(problem);
    Wells wells = new Wells(discretization, problem, (kind, message) -> {});
    wells.closeValves(closedValves);
    discretization.setLaws(problem, problem.laws(), DoubleUnaryOperator.identity());
    double[] x = discretization.equation.editX();
    double[] p = cells.pressures();
    int[] rowOf = discretization.layout.rowOf;
    discretization.team.forRanges(
        p.length,
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            x[rowOf[cell]] = p[cell];
          }
        });
    for (int well = 0; well < wellPressures.length; well++) {
      x[rowOf[p.length + well]] = Double.isNaN(wellPressures[well]) ? 0 : wellPressures[well];
    }
    wells.impose(DoubleUnaryOperator.identity());
    NullSpace nullSpace = new NullSpace(discretization, problem, wells);
    nullSpace.find(DoubleUnaryOperator.identity());
    return nullSpace;
  }
}
