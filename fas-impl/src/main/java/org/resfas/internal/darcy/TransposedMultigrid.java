package org.resfas.internal.darcy;

import java.util.ArrayList;
import java.util.List;
import org.resfas.api.Option;
import org.resfas.internal.cycle.Cycle;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Level;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.darcy.lumped.LumpedTransfer;
import org.resfas.internal.relaxation.Linearization;
import org.resfas.internal.twopoint.TransposedOperator;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * The usual cycle, on the transposed Jacobians of a multigrid's two-point levels. Their restriction
 * is the transpose of their interpolation, so it converges as the forward cycle does near its
 * solution. Spectral levels have no transpose, and AMG takes their place.
 */
public final class TransposedMultigrid {
  /** A forward transfer between linear equations, for which A(0) = 0. */
  private record LinearTransfer(LumpedTransfer forward, double[] zeros) implements LevelTransfer {
    @Override
    public void restrict(Equation fine, Equation coarse) {
      forward.restrict(fine, coarse, zeros);
      coarse.startFromZero();
    }

    @Override
    public void correct(Equation fine, Equation coarse) {
      forward.correct(fine, coarse);
    }
  }

  private final Multigrid forward;
  private final double drift;
  private final List<TransposedOperator> operators = new ArrayList<>();
  private final Cycle cycle;

  /** The equation on the finest level is the caller's. Its relaxation is held to an M-matrix. */
  public TransposedMultigrid(Multigrid forward, Equation finest, CycleParts parts) {
    this.forward = forward;
    drift = parts.drift();
    Multigrid.Builder levels = new Multigrid.Builder();
    TransposedOperator operator = addOperator();
    Equation equation = finest;
    for (LevelTransfer transfer : forward.cycle().transfers()) {
      if (transfer instanceof LumpedTransfer lumped) {
        levels.addLevel(operator, equation, parts.relaxation(equation, operator, depth()));
        operator = addOperator();
        levels.addTransfer(new LinearTransfer(lumped, new double[operator.size()]));
        equation = new Equation(finest.team(), operator);
      }
    }
    levels.addLevel(operator, equation, parts.coarsestSolver(operator, depth()));
    cycle = levels.build(parts.visits(Option.Cycle.W)).cycle();
  }

  /** Projects the state of the forward equation to every level, and differentiates there. */
  public void update() {
    forward.reset();
    List<Level> levels = forward.cycle().levels();
    for (int depth = 0; depth < operators.size(); depth++) {
      Equation equation = levels.get(depth).equation();
      if (depth > 0) {
        forward
            .cycle()
            .transfers()
            .get(depth - 1)
            .restrict(levels.get(depth - 1).equation(), equation);
      }
      forward.operators().get(depth).revision(equation.evaluatedX(), drift);
      operators.get(depth).assemble(equation.x(), Linearization.MONOTONE_NEWTON);
    }
  }

  /** Returns what the finest level relaxes with. */
  public TransposedOperator finest() {
    return operators.get(0);
  }

  /** Improves the iterate of the finest equation. */
  public void cycle() {
    cycle.run();
  }

  private TransposedOperator addOperator() {
    operators.add(((TwoPointOperator) forward.operators().get(operators.size())).newTransposed());
    return operators.get(depth());
  }

  private int depth() {
    return operators.size() - 1;
  }
}
