package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.resfas.api.Accumulation;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Option;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.cycle.Adaptation;
import org.resfas.internal.cycle.Constraint;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.discretization.MaximumPrinciple;
import org.resfas.internal.discretization.NullSpace;
import org.resfas.internal.discretization.Outlets;
import org.resfas.internal.discretization.Wells;
import org.resfas.internal.globalization.Rebalancing;
import org.resfas.internal.stopping.Interval;

/**
 * The equation that the levels are working on: the host's, or an easier relative of it, under the
 * wells' present modes. It keeps all that depends on those in step.
 */
final class PressureSystem implements Constraint, Adaptation {
  /** A closed region's sources do not balance, so there is nothing to iterate on. */
  static final class Unbalanced extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unbalanced(String message) {
      super(message, null, false, false);
    }
  }

  /**
   * A well is far beyond its limit at this share of the range of all limits and given pressures.
   */
  private static final double FAR_BEYOND = 0.25;

  final Problem problem;
  final Discretization discretization;
  final Equation equation;
  final Wells wells;
  final Outlets outlets;
  private final Workspace workspace;
  final NullSpace nullSpace;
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
    nullSpace = new NullSpace(discretization, problem, wells);
    outlets = new Outlets(discretization, problem);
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
    for (int i = 0; i < 2 && adapt(false); i++) {
      wells.balance();
    }
  }

  @Override
  public boolean mayChangeEquation() {
    return wells.maySwitch();
  }

  /** Switches the modes and valves of wells, and returns whether any changed. */
  @Override
  public boolean adapt(boolean solved) {
    boolean switched = wells.review(solved);
    if (switched) {
      findConstraints();
      // A rate far beyond reach leaves an error that would drown the rates of all other wells.
      Interval range = wells.limits().join(given);
      if (range.width() > 0 && wells.overshoot() > FAR_BEYOND * range.width()) {
        MaximumPrinciple.around(range, discretization.operator.held()).enforce(equation);
      }
      enforce(equation);
    }
    return switched;
  }

  /** Returns whether the equation is sure to be linear while no well switches. */
  boolean isLinear() {
    return discretization.operator.laws().hasConstantResistivity()
        && problem.accumulation().map(Accumulation::isLinear).orElse(true)
        && !(problem.hasMobilities() && problem.faceAveraging() == FaceAveraging.UPSTREAM)
        && IntStream.range(0, problem.grid().pressureFaceCount()).noneMatch(problem::isDrain);
  }

  /** Returns the range of the given pressures. */
  Interval given() {
    return given;
  }

  /** Returns the range of the pressures that are not held. */
  Interval freePressures() {
    return Interval.of(equation.team(), equation.x(), discretization.operator.held());
  }

  /** Returns the range of all pressures that count. */
  Interval pressureRange() {
    return freePressures().join(given);
  }

  /** Moves each region that yields to the level at which it balances. */
  void rebalance() {
    for (int[] rows : nullSpace.yieldingRegions()) {
      double surplus = Rebalancing.balance(discretization, rows);
      if (surplus != 0) {
        relieve(new NullSpace.Imbalance(rows, surplus));
        findConstraints();
        return;
      }
    }
  }

  /** Where a closed region's sources do not balance, a well goes to its limit, if there is one. */
  private void findConstraints() {
    Optional<NullSpace.Imbalance> imbalance;
    do {
      given = nullSpace.find(potential);
      imbalance = nullSpace.imbalance(workspace.setUp.options.get(Option.TOLERANCE));
      imbalance.ifPresent(this::relieve);
    } while (imbalance.isPresent());
    bounds =
        nullSpace.isEmpty() && !problem.hasHeads()
            ? MaximumPrinciple.of(discretization, given)
            : Constraint.NONE;
    workspace.multigrid().reset();
  }

  private void relieve(NullSpace.Imbalance imbalance) {
    if (!wells.relieve(imbalance.rows(), imbalance.surplus())) {
      throw new Unbalanced(nullSpace.describe(imbalance));
    }
  }
}
