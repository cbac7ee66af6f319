package org.resfas.internal.darcy;

import java.util.ArrayList;
import java.util.List;
import org.resfas.internal.cycle.Cycle;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Level;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.cycle.Relaxation;
import org.resfas.internal.relaxation.DifferentiableOperator;

/** The working levels of one solve at a time: a cycle, and the operators that it runs on. */
public record Multigrid(Cycle cycle, List<DifferentiableOperator> operators) {
  /** Drops every level's linearisation, as another equation demands. */
  public void reset() {
    operators.forEach(DifferentiableOperator::reset);
  }

  /** Collects levels and the transfers between them, from the finest down. */
  static final class Builder {
    private final List<DifferentiableOperator> operators = new ArrayList<>();
    private final List<Level> levels = new ArrayList<>();
    private final List<LevelTransfer> transfers = new ArrayList<>();

    void addLevel(DifferentiableOperator operator, Equation equation, Relaxation relaxation) {
      operators.add(operator);
      levels.add(new Level(equation, relaxation));
    }

    void addTransfer(LevelTransfer transfer) {
      transfers.add(transfer);
    }

    Multigrid build(int visits) {
      return new Multigrid(new Cycle(levels, transfers, visits), operators);
    }
  }
}
