package org.resfas.internal.relaxation;

import org.resfas.internal.cycle.Backtracking;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.parallel.VectorOps;

/** How a linearised step is taken. */
@FunctionalInterface
public interface Safeguard {
  /** The whole step. */
  Safeguard NONE =
      (equation, operator, step) -> VectorOps.add(equation.team(), 1, step, equation.editX());

  /** The step after {@link Damping}. */
  Safeguard DAMPING =
      (equation, operator, step) -> {
        operator.dampStep(step);
        NONE.take(equation, operator, step);
      };

  /** The step, halved while it raises the residual. */
  Safeguard BACKTRACKING =
      (equation, operator, step) -> {
        double before = equation.residualNorm();
        NONE.take(equation, operator, step);
        Backtracking.halveUntil(
            equation::residualNorm,
            before,
            Backtracking.WITHIN_CYCLE,
            share -> VectorOps.add(equation.team(), -share, step, equation.editX()));
      };

  /** Moves the equation's iterate along a step, which it may overwrite. */
  void take(Equation equation, DifferentiableOperator operator, double[] step);
}
