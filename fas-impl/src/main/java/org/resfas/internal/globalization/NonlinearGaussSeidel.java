package org.resfas.internal.globalization;

import java.util.BitSet;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.parallel.VectorOps;

/**
 * Nonlinear Gauss-Seidel (Ortega and Rheinboldt, 1970) on the cells that hold the residual. Each is
 * given the pressure that balances it, and a neighbour that this unbalances is taken next. So a
 * wetting front can pass many cells, where a linearised step moves it by one.
 */
final class NonlinearGaussSeidel {
  /**
   * A cell is taken if it has this share of the largest residual, or of the largest local error: a
   * dry cell's residual is tiny however wrong its pressure is.
   */
  private static final double SHARE = 0.03;

  /** A pass that cuts the largest residual to this share has uncovered smaller ones. */
  private static final double UNCOVERED = 0.1;

  /** Each pass costs a whole residual. */
  private static final int MOST_PASSES = 3;

  /**
   * While every flux grows with its drive, a local solve only hands an imbalance on. A pass that
   * raises their sum has run away, and is undone.
   */
  private static final double MOST_GROWTH = 1.01;

  /**
   * The share of a cell's residual that is left. A dry cell beside a wet one balances just short of
   * where the flow between them turns, and must not be moved past that.
   */
  private static final double LEFT = 0.01;

  /** A pass ends after about this many solves, and this many more for each cell. */
  private static final int SOLVES = 1000;

  private static final int SOLVES_PER_CELL = 2;

  /** These solves are serial and slow, so beyond so many cells they leave the bulk to the cycle. */
  private static final int MANY_CELLS = 20_000;

  private static final int CELLS_PER_FURTHER_SOLVE = 16;

  private final Discretization discretization;
  private final Equation equation;
  private final SlicedPattern pattern;
  private final double[] errors;
  private final double[] kept;
  private final BitSet waiting = new BitSet();
  private double leastResidual;
  private double leastError;

  NonlinearGaussSeidel(Discretization discretization) {
    this.discretization = discretization;
    equation = discretization.equation;
    pattern = discretization.layout.pattern;
    errors = new double[pattern.rowCount()];
    kept = new double[errors.length];
  }

  void run() {
    double last = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      double largest = largest(equation.residual());
      if (!(largest > 0 && largest < UNCOVERED * last)) {
        return;
      }
      double total = VectorOps.sumOfSizes(equation.team(), equation.residual());
      select(largest);
      VectorOps.copy(equation.team(), equation.x(), kept);
      sweep();
      if (!(VectorOps.sumOfSizes(equation.team(), equation.residual()) <= MOST_GROWTH * total)) {
        equation.setX(kept);
        return;
      }
      last = largest;
    }
  }

  private void select(double largest) {
    double[] r = equation.residual();
    equation
        .team()
        .forRanges(
            r.length,
            (from, to) -> {
              for (int row = from; row < to; row++) {
                errors[row] = r[row] == 0 ? 0 : Math.abs(r[row]) / discretization.stiffness(row);
              }
            });
    leastResidual = SHARE * largest;
    leastError = SHARE * largest(errors);
    waiting.clear();
    for (int row = 0; row < r.length; row++) {
      if (Math.abs(r[row]) > leastResidual || errors[row] > leastError) {
        waiting.set(row);
      }
    }
  }

  /** Goes to and fro over the waiting rows. */
  private void sweep() {
    int cells = pattern.rows().rowOf().length;
    int budget =
        SOLVES
            + SOLVES_PER_CELL * Math.min(cells, MANY_CELLS)
            + Math.max(0, cells - MANY_CELLS) / CELLS_PER_FURTHER_SOLVE;
    for (boolean forward = true; budget > 0 && !waiting.isEmpty(); forward = !forward) {
      int row = forward ? waiting.nextSetBit(0) : waiting.length() - 1;
      for (; row >= 0; row = forward ? waiting.nextSetBit(row) : waiting.previousSetBit(row)) {
        waiting.clear(row);
        if (!discretization.operator.held()[row] && solve(row)) {
          pattern.forNeighbours(row, waiting::set);
          budget--;
        }
      }
    }
  }

  /** Returns whether the row was moved. */
  private boolean solve(int row) {
    double residual = discretization.residual(row);
    double stiffness = discretization.stiffness(row);
    double threshold = Math.min(leastResidual, leastError * stiffness);
    if (!(Math.abs(residual) > threshold)) {
      return false;
    }
    double p = equation.x()[row];
    double step =
        stiffness > 0 ? residual / stiffness : Math.copySign(Math.ulp(1 + Math.abs(p)), residual);
    double left = Math.copySign(Math.min(LEFT * Math.abs(residual), threshold / 4), residual);
    double root =
        RootFinder.beyond(
            trial -> discretization.move(row, trial) - left,
            p,
            residual - left,
            step,
            0.9 * Math.abs(left));
    discretization.move(row, root);
    return root != p;
  }

  /** Returns the largest finite size. */
  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      double size = Math.abs(value);
      largest = size > largest && size < Double.POSITIVE_INFINITY ? size : largest;
    }
    return largest;
  }
}
