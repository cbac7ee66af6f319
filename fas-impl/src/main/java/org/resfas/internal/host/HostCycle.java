package org.resfas.internal.host;

import java.util.ArrayList;
import java.util.List;
import org.resfas.api.NonlinearOperator;
import org.resfas.api.Transfer;
import org.resfas.internal.cycle.Cycle;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.Level;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.cycle.Relaxation;
import org.resfas.internal.parallel.Team;

/** Puts a cycle together from a host's parts. It runs on the calling thread. */
public final class HostCycle {
  private HostCycle() {}

  public static Cycle of(
      List<? extends NonlinearOperator> operators, List<? extends Transfer> transfers, int visits) {
    List<Level> levels = new ArrayList<>();
    List<LevelTransfer> joints = new ArrayList<>();
    for (int depth = 0; depth < operators.size(); depth++) {
      NonlinearOperator operator = operators.get(depth);
      Relaxation relaxation = equation -> operator.solve(equation.editX(), equation.b());
      if (depth < transfers.size()) {
        relaxation = equation -> operator.relax(equation.editX(), equation.b());
        joints.add(new HostTransfer(transfers.get(depth), operator, operators.get(depth + 1)));
      }
      levels.add(new Level(new Equation(Team.serial(), new HostOperator(operator)), relaxation));
    }
    return new Cycle(levels, joints, visits);
  }
}
