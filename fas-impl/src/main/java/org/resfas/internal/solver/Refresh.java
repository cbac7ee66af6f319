package org.resfas.internal.solver;

import java.util.Locale;
import org.resfas.api.Event;
import org.resfas.api.Problem;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.StoppingCriterion;
import org.resfas.internal.discretization.GridGraph;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Partition;
import org.resfas.internal.level.TwoPointLevel;

/**
 * Watches an iteration, and rebuilds the hierarchy once if cycles are slow and the mobilities are
 * to blame. Rescaling follows any change that is even within an aggregate, so only uneven change
 * counts.
 */
final class Refresh implements StoppingCriterion {
  /** Cycles are slow if this many together do not cut the residual by the factor below. */
  private static final int WINDOW = 4;

  private static final double SLOW_GAIN = 0.02;

  /** Mobilities are to blame if they have changed unevenly by this factor within an aggregate. */
  private static final double UNEVEN = 4;

  private final StoppingCriterion criterion;
  private final Workspace workspace;
  private final Problem problem;
  private final ConvergenceHistory history;
  private final double[] recent = new double[WINDOW];
  private int cycles;
  private boolean examined;

  Refresh(
      StoppingCriterion criterion,
      Workspace workspace,
      Problem problem,
      ConvergenceHistory history) {
    this.criterion = criterion;
    this.workspace = workspace;
    this.problem = problem;
    this.history = history;
  }

  @Override
  public boolean residualMet(Equation equation, boolean stagnating) {
    return criterion.residualMet(equation, stagnating);
  }

  @Override
  public boolean atRest(Equation equation, double[] previous, double rate) {
    return criterion.atRest(equation, previous, rate);
  }

  @Override
  public boolean revise(Equation equation, boolean solved) {
    if (criterion.revise(equation, solved)) {
      cycles = 0;
      return true;
    }
    boolean slow =
        cycles >= WINDOW && equation.residualNorm() > SLOW_GAIN * recent[cycles % WINDOW];
    recent[cycles++ % WINDOW] = equation.residualNorm();
    return slow && !solved && rebuild();
  }

  /** Rebuilds the hierarchy if the mobilities are to blame, and returns whether it did. */
  boolean rebuild() {
    SetUp.Coarsened old = workspace.coarsened();
    if (examined
        || old.spaces().isEmpty()
        || !(problem.hasMobilities() || old.basis().hasMobilities())) {
      return false;
    }
    examined = true;
    GridGraph graph = GridGraph.of(workspace.team, problem.grid());
    TwoPointLevel present = graph.level(workspace.team, problem);
    double unevenness =
        unevenness(old.spaces().aggregates(1), graph.level(workspace.team, old.basis()), present);
    if (unevenness < UNEVEN) {
      return false;
    }
    workspace.use(workspace.setUp.refresh(workspace.team, present, problem));
    workspace.multigrid().reset();
    history.note(
        Event.Kind.REFRESH,
        String.format(
            Locale.ROOT,
            "cycles were slow, and mobilities had changed unevenly by a factor of %.3g",
            unevenness));
    return true;
  }

  private static double unevenness(int[] aggregateOf, TwoPointLevel past, TwoPointLevel present) {
    Graph graph = present.graph();
    int count = Partition.of(aggregateOf).count();
    double[] mostRise = new double[count];
    double[] mostFall = new double[count];
    double worst = 1;
    for (int half = 0; half < graph.ends().length; half++) {
      if (graph.ends()[half] >= 0) {
        int a = aggregateOf[graph.ends()[half]];
        double ratio = present.conductance(half / 2) / past.conductance(half / 2);
        mostRise[a] = Math.max(mostRise[a], ratio);
        mostFall[a] = Math.max(mostFall[a], 1 / ratio);
        worst = Math.max(worst, mostRise[a] * mostFall[a]);
      }
    }
    return worst;
  }
}
