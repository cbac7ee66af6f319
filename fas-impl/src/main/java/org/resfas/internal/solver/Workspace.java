package org.resfas.internal.solver;

import org.resfas.api.Option;
import org.resfas.internal.cycle.Iteration;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.darcy.FineLevel;
import org.resfas.internal.darcy.Multigrid;
import org.resfas.internal.darcy.Settings;
import org.resfas.internal.equation.Equation;
import org.resfas.internal.parallel.Team;

/** The arrays of one solve at a time, kept so that the next allocates next to nothing. */
final class Workspace {
  final Team team;
  final SetUp setUp;
  final Equation equation;
  final FineLevel fine;
  final Iteration iteration;

  /** The pressures that a fallback starts again from. */
  final double[] start;

  private Multigrid multigrid;

  Workspace(Team team, SetUp setUp) {
    this.team = team;
    this.setUp = setUp;
    equation = new Equation(team, setUp.network);
    fine = new FineLevel(equation, Settings.fine(setUp.options), () -> setUp.interpolation(team));
    iteration =
        new Iteration(
            fine, setUp.method == Method.FAS ? setUp.options.get(Option.ANDERSON_DEPTH) : 0);
    start = new double[setUp.network.size()];
    multigrid = new Multigrid(fine, setUp.spaces(), setUp.options);
  }

  Multigrid multigrid() {
    return multigrid;
  }

  @SuppressWarnings("ReferenceEquality") // A hierarchy is shared, never copied.
  void use(CoarseSpaces spaces) {
    if (multigrid.spaces != spaces) {
      multigrid = new Multigrid(fine, spaces, setUp.options);
    }
  }
}
