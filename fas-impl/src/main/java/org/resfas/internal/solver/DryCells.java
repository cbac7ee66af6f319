package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.stopping.Compartments;
import org.resfas.internal.stopping.Interval;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * Cells whose k is so far below that of others that the residual does not show them. The hierarchy
 * was built from the rock alone, so it does not know the compartments that such cells seal off.
 */
final class DryCells {

  /** The ratio of k from which cells count as dry: the inverse root of the default tolerance. */
  private static final double CONTRAST = 1e4;

  private DryCells() {}

  static boolean exist(Discretization discretization) {
    TwoPointOperator operator = discretization.operator;
    if (operator.laws().hasConstantResistivity()) {
      return false;
    }
    Interval range =
        Interval.of(discretization.team, operator.coefficients().resistivities(), operator.held());
    return range.high() > CONTRAST * range.low();
  }

  /** Returns the largest shift that a compartment of the present conductances asks for. */
  static double compartmentError(Discretization discretization) {
    TwoPointOperator operator = discretization.operator;
    double[] x = discretization.equation.evaluatedX();
    boolean[] held = operator.held();
    double[] leaks = operator.laws().capacities().clone();
    Arrays.setAll(leaks, row -> leaks[row] + operator.sums().boundaryConductance(row, x));
    IntStream.Builder ends = IntStream.builder();
    DoubleStream.Builder conductances = DoubleStream.builder();
    operator
        .coefficients()
        .forConnections(
            x,
            (a, b, conductance) -> {
              if (held[a] || held[b]) {
                leaks[held[a] ? b : a] += conductance;
              } else {
                ends.add(a).add(b);
                conductances.add(conductance);
              }
            });
    Compartments compartments =
        new Compartments(ends.build().toArray(), conductances.build().toArray(), leaks);
    return Arrays.stream(compartments.shifts(discretization.equation.residual())).max().orElse(0);
  }
}
