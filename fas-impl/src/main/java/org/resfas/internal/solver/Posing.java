package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.resfas.api.Option;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.cycle.Journal;
import org.resfas.internal.darcy.FineLevel;
import org.resfas.internal.equation.Anchors;
import org.resfas.internal.equation.Equation;
import org.resfas.internal.equation.Range;
import org.resfas.internal.equation.Wells;

/**
 * The equation that the levels are working on: the host's, or an easier relative of it, under the
 * wells' present modes. It keeps all that depends on those in step.
 */
final class Posing {
  /** A closed region's sources do not balance, so there is nothing to iterate on. */
  static final class Unbalanced extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unbalanced(String message) {
      super(message, null, false, false);
    }
  }

  final Problem problem;
  final Equation equation;
  final Wells wells;
  final FineLevel fine;

  private final Workspace workspace;

  private final Anchors anchors;
  private DoubleUnaryOperator potential = DoubleUnaryOperator.identity();

  Posing(Workspace workspace, Problem problem, Journal journal) {
    this.workspace = workspace;
    this.problem = problem;
    equation = workspace.equation;
    fine = workspace.fine;
    equation.load(problem);
    wells = new Wells(equation, problem, journal::note);
    anchors = new Anchors(equation, problem);
    fine.begin(anchors);
  }

  /** Poses the host's own equation. */
  void pose() {
    pose(problem.laws(), DoubleUnaryOperator.identity());
  }

  /** Poses the equation with other laws, for a function of the pressure. */
  void pose(List<PermeabilityLaw> laws, DoubleUnaryOperator potential) {
    this.potential = potential;
    equation.substitute(problem, laws, potential);
    wells.impose(fine.x, potential);
    survey();
  }

  /** Leaves the host's equation at its datum, where no other state means anything. */
  void abandon() {
    potential = DoubleUnaryOperator.identity();
    equation.substitute(problem, problem.laws(), potential);
    fill(problem.datumPressure());
  }

  /** Sets every pressure that is not held to one value. */
  void fill(double pressure) {
    fine.team.forRanges(fine.x.length, (from, to) -> Arrays.fill(fine.x, from, to, pressure));
    wells.impose(fine.x, potential);
    fine.changed();
  }

  /** Fits the wells' pressures and modes to the cells' pressures. */
  void settleWells() {
    if (equation.network.grid.wellCount() == 0) {
      return;
    }
    balanceWells();
    // A well that has just gone to its limit may flow the wrong way there.
    if (reviewWells(Wells.Trust.LITTLE, 0) && reviewWells(Wells.Trust.ROUGHLY, 0)) {
      balanceWells();
    }
  }

  /** Gives each well on rate the pressure at which its cells take that rate. */
  void balanceWells() {
    fine.residual();
    wells.balance(fine.x);
    fine.changed();
  }

  /** Returns whether any well changed its mode. */
  boolean reviewWells(Wells.Trust trust, double rateTolerance) {
    if (equation.network.grid.wellCount() == 0) {
      return false;
    }
    fine.residual();
    boolean switched = wells.review(fine.x, trust, rateTolerance);
    if (switched) {
      survey();
      fine.confine();
    }
    return switched;
  }

  /** Returns the range of the given pressures. */
  Range given() {
    return anchors.given();
  }

  /** Returns the range of the given pressures, and those of the cells. */
  Range pressureRange() {
    return Range.of(fine.team, fine.x, equation.held).join(given());
  }

  private void survey() {
    anchors
        .survey(fine.x, wells, potential, workspace.setUp.options.get(Option.TOLERANCE))
        .ifPresent(
            imbalance -> {
              throw new Unbalanced(imbalance);
            });
    workspace.multigrid().forget();
  }
}
