package org.resfas.internal.solver;

import java.util.Locale;
import org.resfas.api.Event;
import org.resfas.api.Problem;
import org.resfas.internal.cycle.Goal;
import org.resfas.internal.cycle.Journal;
import org.resfas.internal.cycle.Level;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.TwoPointLevel;

/**
 * Watches an iteration, and rebuilds the hierarchy once if cycles are slow and the mobilities are
 * to blame. Rescaling follows any change that is even within an aggregate, so only uneven change
 * counts.
 */
final class Refresh implements Goal {
  /** Cycles are slow if this many together do not cut the residual by the factor below. */
  private static final int WINDOW = 4;

  private static final double SLOW_GAIN = 0.02;

  /** Mobilities are to blame if they have changed unevenly by this factor within an aggregate. */
  private static final double UNEVEN = 4;

  private final Goal goal;
  private final Workspace workspace;
  private final Problem problem;
  private final Journal journal;
  private final double[] recent = new double[WINDOW];
  private int cycles;
  private boolean examined;

  Refresh(Goal goal, Workspace workspace, Problem problem, Journal journal) {
    this.goal = goal;
    this.workspace = workspace;
    this.problem = problem;
    this.journal = journal;
  }

  @Override
  public boolean residualMet(Level level, boolean stagnating) {
    return goal.residualMet(level, stagnating);
  }

  @Override
  public boolean atRest(Level level, double[] previous, double rate) {
    return goal.atRest(level, previous, rate);
  }

  @Override
  public boolean revise(Level level, boolean solved) {
    if (goal.revise(level, solved)) {
      cycles = 0;
      return true;
    }
    boolean slow = cycles >= WINDOW && level.residualNorm() > SLOW_GAIN * recent[cycles % WINDOW];
    recent[cycles++ % WINDOW] = level.residualNorm();
    return slow && !solved && rebuild();
  }

  /** Rebuilds the hierarchy if the mobilities are to blame, and returns whether it did. */
  boolean rebuild() {
    CoarseSpaces spaces = workspace.multigrid().spaces;
    if (examined || spaces.spaces().isEmpty()) {
      return false;
    }
    examined = true;
    TwoPointLevel present = workspace.setUp.network.level(workspace.team, problem);
    double unevenness = unevenness(spaces, present);
    if (unevenness < UNEVEN) {
      return false;
    }
    workspace.use(workspace.setUp.refresh(workspace.team, present));
    workspace.multigrid().forget();
    journal.note(
        Event.Kind.REFRESH,
        String.format(
            Locale.ROOT,
            "cycles were slow, and mobilities had changed unevenly by a factor of %.3g",
            unevenness));
    return true;
  }

  private static double unevenness(CoarseSpaces spaces, TwoPointLevel present) {
    Graph graph = present.graph();
    int[] aggregateOf = spaces.spaces().get(0).coarsening().quotient().aggregateOf();
    int count = spaces.spaces().get(0).coarsening().coarse().graph().vertexCount();
    double[] mostRise = new double[count];
    double[] mostFall = new double[count];
    double worst = 1;
    for (int half = 0; half < graph.ends().length; half++) {
      if (graph.ends()[half] >= 0) {
        int a = aggregateOf[graph.ends()[half]];
        double ratio = present.conductance(half / 2) / spaces.finest().conductance(half / 2);
        mostRise[a] = Math.max(mostRise[a], ratio);
        mostFall[a] = Math.max(mostFall[a], 1 / ratio);
        worst = Math.max(worst, mostRise[a] * mostFall[a]);
      }
    }
    return worst;
  }
}
