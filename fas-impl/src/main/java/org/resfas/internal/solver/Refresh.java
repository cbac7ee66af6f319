package org.resfas.internal.solver;

import java.util.Locale;
import org.resfas.api.Event;
import org.resfas.api.Problem;
import org.resfas.internal.cycle.Adaptation;
import org.resfas.internal.cycle.ConvergenceHistory;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.StoppingCriterion;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.discretization.GridGraph;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Partition;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.lumping.LumpingOptions;

/**
 * Watches an iteration, and rebuilds the hierarchy if cycles are slow: for the present mobilities,
 * if those are to blame, and otherwise with more aggregates where one mode is too few. Rescaling
 * follows any change of mobilities that is even within an aggregate, so only uneven change counts.
 */
final class Refresh implements Adaptation {
  /** Cycles are slow if this many together do not cut the residual by the factor below. */
  private static final int WINDOW = 4;

  private static final double SLOW_GAIN = 0.02;

  /** Mobilities are to blame if they have changed unevenly by this factor within an aggregate. */
  private static final double UNEVEN = 4;

  /** Wells that switch in this many iterations need rates that are right sooner. */
  private static final int MANY_SWITCHINGS = 4;

  private final StoppingCriterion criterion;
  private final PressureSystem system;
  private final Workspace workspace;
  private final Problem problem;
  private final ConvergenceHistory history;
  private final double[] recent = new double[WINDOW];
  private final int[] revisions = new int[WINDOW];
  private int cycles;
  private int switchings;
  private boolean examined;

  Refresh(
      StoppingCriterion criterion,
      Workspace workspace,
      PressureSystem system,
      ConvergenceHistory history) {
    this.criterion = criterion;
    this.workspace = workspace;
    this.system = system;
    problem = system.problem;
    this.history = history;
  }

  @Override
  public boolean mayChangeEquation() {
    return system.mayChangeEquation();
  }

  /** Wells switch first, since cycles on another equation say nothing of the hierarchy. */
  @Override
  public boolean adapt(boolean solved) {
    Equation equation = system.equation;
    if (system.adapt(solved)) {
      cycles = 0;
      if (++switchings >= MANY_SWITCHINGS) {
        enrich("wells kept switching");
      }
      return true;
    }
    int slot = cycles++ % WINDOW;
    int revision = system.discretization.operator.lastRevision();
    boolean slow = cycles > WINDOW && !solved && equation.residualNorm() > SLOW_GAIN * recent[slot];
    // While the coefficients still move, the hierarchy is not what holds the iteration back.
    boolean settled = revision == revisions[(slot + 1) % WINDOW];
    recent[slot] = equation.residualNorm();
    revisions[slot] = revision;
    return slow
        && (followMobilities()
            || (settled
                && !criterion.isResidualNegligible(equation)
                && enrich("cycles were slow")));
  }

  /** Rebuilds the hierarchy if the mobilities are to blame, and returns whether it did. */
  private boolean followMobilities() {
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
    replace(
        present,
        old.lumping(),
        String.format(
            Locale.ROOT,
            "cycles were slow, and mobilities had changed unevenly by a factor of %.3g",
            unevenness));
    return true;
  }

  private boolean enrich(String reason) {

    SetUp.Coarsened old = workspace.coarsened();
    if (old.lumping().equals(LumpingOptions.ENRICHED)
        || old.spaces().isEmpty()
        || !CoarseSpaces.mayEnrich(workspace.setUp.options)) {
      return false;
    }
    TwoPointLevel present =
        GridGraph.of(workspace.team, problem.grid()).level(workspace.team, problem);
    replace(
        present,
        LumpingOptions.ENRICHED,
        reason + ", so aggregates that need more than one mode were split");
    return true;
  }

  private void replace(TwoPointLevel finest, LumpingOptions lumping, String reason) {
    workspace.use(workspace.setUp.refresh(workspace.team, finest, problem, lumping));
    workspace.multigrid().reset();
    history.note(Event.Kind.REFRESH, reason);
    cycles = 0;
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
