package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.resfas.api.Option;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.cycle.Constraint;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.discretization.Interval;
import org.resfas.internal.discretization.MaximumPrinciple;
import org.resfas.internal.discretization.NullSpace;
import org.resfas.internal.discretization.Wells;

/**
 * The equation that the levels are working on: the host's, or an easier relative of it, under the
 * wells' present modes. It keeps all that depends on those in step.
 */
final class PressureSystem implements Constraint {
  /** A closed region's sources do not balance, so there is nothing to iterate on. */
  static final class Unbalanced extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unbalanced(String message) {
      super(message, null, false, false);
    }
  }

  final Problem problem;
  final Discretization discretization;
  final Equation equation;
  final Wells wells;
  private final Workspace workspace;
  private final NullSpace nullSpace;
  private DoubleUnaryOperator potential = DoubleUnaryOperator.identity();
  private Interval given = Interval.EMPTY;
  private Constraint bounds = Constraint.NONE;

  PressureSystem(Workspace workspace, Problem problem, ConvergenceHistory history) {
    this.workspace = workspace;
    this.problem = problem;
    discretization = workspace.discretization;
    equation = discretization.equation;
    discretization.load(problem);
    wells = new Wells(discretization, problem, history::note);
    nullSpace = new NullSpace(discretization, problem);
  }

  /** Poses the host's own equation. */
  void pose() {
    pose(problem.laws(), DoubleUnaryOperator.identity());
  }

  /** Poses the equation with other laws, for a rising function of the pressure. */
  void pose(List<PermeabilityLaw> laws, DoubleUnaryOperator potential) {
    this.potential = potential;
    discretization.setLaws(problem, laws, potential);
    wells.impose(potential);
    findConstraints();
  }

  /** Leaves the host's equation at its datum, where no other state means anything. */
  void abandon() {
    potential = DoubleUnaryOperator.identity();
    discretization.setLaws(problem, problem.laws(), potential);
    fill(problem.datumPressure());
  }

  /** Sets every pressure that is not held to one value. */
  void fill(double pressure) {
    double[] p = equation.editX();
    equation.team().forRanges(p.length, (from, to) -> Arrays.fill(p, from, to, pressure));
    wells.impose(potential);
  }

  @Override
  public void enforce(Equation iterated) {
    nullSpace.shiftToDatum(iterated);
    bounds.enforce(iterated);
  }

  /**
   * Moves the pressures within their constraints, and fits the wells' pressures and modes to them.
   */
  void settle() {
    enforce(equation);
    wells.balance();
    // A well that has just gone to its limit may flow the wrong way there.
    if (reviewWells(Wells.Trust.LITTLE, 0) && reviewWells(Wells.Trust.ROUGHLY, 0)) {
      wells.balance();
    }
  }

  /** Returns whether any well changed its mode. */
  boolean reviewWells(Wells.Trust trust, double rateTolerance) {
    boolean switched = wells.review(trust, rateTolerance);
    if (switched) {
      findConstraints();
      enforce(equation);
    }
    return switched;
  }

  /** Returns the range of the given pressures. */
  Interval given() {
    return given;
  }

  /** Returns the range of the pressures that are not held. */
  Interval freePressures() {
    return Interval.of(equation.team(), equation.x(), discretization.operator.held());
  }

  /** Where a closed region's sources do not balance, a well goes to its limit, if there is one. */
  private void findConstraints() {
    Optional<NullSpace.Imbalance> imbalance;
    do {
      given = nullSpace.find(potential);
      imbalance = nullSpace.imbalance(workspace.setUp.options.get(Option.TOLERANCE));
    } while (imbalance.isPresent() && wells.relieve(imbalance.get()));
    if (imbalance.isPresent()) {
      throw new Unbalanced(imbalance.get().description());
    }
    bounds =
        nullSpace.isEmpty() && !problem.hasHeads()
            ? MaximumPrinciple.of(discretization, given)
            : Constraint.NONE;
    workspace.multigrid().reset();
  }
}
