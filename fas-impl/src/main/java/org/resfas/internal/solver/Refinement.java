package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.discretization.Outlets;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.relaxation.Linearization;
import org.resfas.internal.twopoint.RowSums;
import org.resfas.internal.twopoint.TwoPointJacobian;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * Iterative refinement (Moler, 1967), for fluxes that are driven by the last digits of the
 * pressures: ahead of a sealing wall, or at a stiff face. What rounding withholds from each
 * pressure is solved for as a second number, and the fluxes are computed from both.
 */
final class Refinement {

  /** Each round asks for four digits, so this many span two doubles. */
  private static final int MOST_ROUNDS = 8;

  private static final double FORCING = 1e-4;
  private static final int MOST_LINEAR_ITERATIONS = 60;

  /** A larger remainder, as a share of the pressures, could change k, and is added to them. */
  private static final double LARGEST_REMAINDER = 1e-10;

  /** Where nothing flows, errors count as none from this share of those of plain rounding down. */
  private static final double SECOND_ROUNDING = 1e-7;

  /**
   * @param remainders by row; empty if there was no need for them
   * @param imbalances by row, what is left of the residual with them
   * @param doubt names a flux that is still uncertain; empty if there is none
   */
  record Outcome(double[] remainders, double[] imbalances, String doubt) {
    static Outcome unrefined(Equation equation) {
      return new Outcome(new double[0], equation.residual(), "");
    }
  }

  private Refinement() {}

  static Outcome run(PressureSystem system, FluxAccuracy accuracy) {
    Equation equation = system.equation;
    Outlets outlets = system.outlets;
    TwoPointOperator operator = system.discretization.operator;
    TwoPointJacobian jacobian = operator.jacobian();
    double[] remainders = new double[operator.size()];
    double[] step = new double[operator.size()];
    double[] imbalances = equation.residual().clone();
    double slack = isAtRest(system) ? SECOND_ROUNDING : 0;
    double rounding = slack * accuracy.rounding();
    String doubt = "";
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] before = outlets.fluxes(remainders);
      jacobian.update(equation.x(), Linearization.PICARD, operator.revision(equation.x(), 1));
      jacobian.solveSurely(imbalances, step, FORCING, MOST_LINEAR_ITERATIONS);
      system.nullSpace.keepLevel(step, UnaryOperator.identity());
      VectorOps.add(equation.team(), 1, step, remainders);
      double size = Arrays.stream(remainders).map(Math::abs).max().orElse(0);
      if (size > LARGEST_REMAINDER * system.pressureRange().magnitude()) {
        VectorOps.add(equation.team(), 1, remainders, equation.editX());
        system.enforce(equation);
        Arrays.fill(remainders, 0);
        VectorOps.copy(equation.team(), equation.residual(), imbalances);
        doubt = "the pressures keep moving";
        continue;
      }
      jacobian.residual(equation.residual(), remainders, imbalances);
      double[] after = outlets.fluxes(remainders);
      double throughput = outlets.throughput(after, remainders);
      double imbalance = VectorOps.sumOfSizes(equation.team(), imbalances) - rounding;
      int outlet =
          accuracy.firstInaccurate(
              after,
              throughput,
              i ->
                  Math.abs(after[i] - before[i])
                      + outlets.backflow(i, after[i])
                      - slack * accuracy.rounding(i));
      doubt =
          outlet >= 0
              ? "the flux of " + outlets.name(outlet) + " does not settle"
              : accuracy.isBalanced(imbalance, throughput) ? "" : "the budget does not close";
      if (doubt.isEmpty()) {
        break;
      }
    }
    return new Outcome(remainders, imbalances, doubt);
  }

  /** Returns whether no source and no difference of pressure drives any flow. */
  private static boolean isAtRest(PressureSystem system) {
    double[] p = system.equation.evaluatedX();
    double least = LARGEST_REMAINDER * system.pressureRange().magnitude();
    RowSums sums = system.discretization.operator.sums();
    return IntStream.range(0, p.length)
        .allMatch(row -> system.equation.b()[row] == 0 && sums.drives(row, p) <= least);
  }
}
