package org.resfas.internal.bench;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.resfas.api.Option;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.cycle.LevelTransfer;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.darcy.CycleParts;
import org.resfas.internal.darcy.Multigrid;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.discretization.GridGraph;
import org.resfas.internal.discretization.GridLayout;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.lumping.LumpingOptions;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.relaxation.Linearization;
import org.resfas.internal.sliced.DiagonalIlu;

/** The parts of the default cycle, on the finest level, close to a problem's solution. */
final class KernelSuite {
  /**
   * A piece of work.
   *
   * @param bytes the least that it must move: each array once in every pass that uses it
   */
  record Kernel(Runnable work, double bytes) {}

  private static final double[] FOUR_SWEEPS = {1, 1, 1, 1};

  private final Team team;
  private final Problem problem;
  private final Discretization finest;
  private final Multigrid multigrid;
  private final double[] pressures;

  KernelSuite(Team team, Problem problem, SolverOptions options) {
    this.team = team;
    this.problem = problem;
    GridGraph graph = GridGraph.of(team, problem.grid());
    TwoPointLevel level = graph.level(team, problem);
    GridLayout layout = new GridLayout(team, graph, level);
    CycleParts parts = new CycleParts(options);
    finest = new Discretization(team, layout, parts.kernels(), List::of);
    multigrid =
        CoarseSpaces.coarsen(
                team, level, options, options.get(Option.LEVELS), LumpingOptions.DEFAULT)
            .apply(layout.pattern)
            .newMultigrid(finest.operator, finest.equation, parts);
    pressures = new double[layout.rowCount()];
    try (PressureSolver solver = SolverProvider.named("fas").setUp(problem, options)) {
      double[] solution = solver.solve(problem).requireConverged().pressures();
      for (int cell = 0; cell < solution.length; cell++) {
        pressures[layout.rowOf[cell]] = 0.999 * solution[cell];
      }
    }
    finest.load(problem);
    useLaws(problem.laws());
  }

  /** Runs one cycle from the same pressures as always, and returns the residual's norm. */
  double cycle(boolean linearizeAnew) {
    if (linearizeAnew) {
      multigrid.reset();
    }
    finest.equation.setX(pressures);
    multigrid.cycle().run();
    return finest.equation.residualNorm();
  }

  Kernel named(String name) {
    Equation fine = finest.equation;
    Equation coarse = multigrid.cycle().levels().get(1).equation();
    LevelTransfer transfer = multigrid.cycle().transfers().get(0);
    DiagonalIlu ilu = finest.operator.newIlu(fine.x(), Linearization.MONOTONE_NEWTON);
    transfer.restrict(fine, coarse);
    ilu.update();
    double rows = pressures.length;
    double entries = finest.layout.pattern.entryCount();
    double coarseRows = coarse.x().length;
    int sweeps = FOUR_SWEEPS.length;
    return switch (name) {
      case "residual" -> new Kernel(this::residual, 72 * rows + 8.3 * entries);
      case "linear" -> {
        useLaws(List.of(PermeabilityLaw.constant()));
        yield new Kernel(this::residual, 40 * rows + 4.3 * entries);
      }
      case "factor" -> new Kernel(ilu::update, 64 * rows + 26 * entries);
      case "sweeps" ->
          new Kernel(
              () -> ilu.sweep(fine.residual(), FOUR_SWEEPS),
              (40 + 36 * (sweeps - 1)) * rows + 4.5 * sweeps * entries);
      case "restrict" ->
          new Kernel(() -> transfer.restrict(fine, coarse), 24 * rows + 28 * coarseRows);
      case "prolong" ->
          new Kernel(() -> transfer.correct(fine, coarse), 20 * rows + 8 * coarseRows);
      case "triad" -> triad(8 * pressures.length);
      default -> throw new IllegalArgumentException("there is no kernel named " + name);
    };
  }

  private void useLaws(List<PermeabilityLaw> laws) {
    finest.setLaws(problem, laws, DoubleUnaryOperator.identity());
    finest.equation.setX(pressures);
    finest.operator.revision(finest.equation.evaluatedX(), 1);
  }

  private void residual() {
    finest.equation.editX();
    finest.equation.residual();
  }

  /** STREAM's triad, on about as many bytes as the other kernels move. */
  private Kernel triad(int length) {
    double[] x = new double[length];
    double[] y = new double[length];
    double[] z = new double[length];
    Arrays.fill(x, 1);
    Arrays.fill(y, 2);
    return new Kernel(() -> VectorOps.combine(team, 3, x, 1, y, z), 24.0 * length);
  }
}
