package org.resfas.internal.bench;

import java.util.Arrays;
import java.util.List;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.darcy.FineLevel;
import org.resfas.internal.darcy.Multigrid;
import org.resfas.internal.darcy.Settings;
import org.resfas.internal.equation.Anchors;
import org.resfas.internal.equation.Equation;
import org.resfas.internal.equation.Jacobian;
import org.resfas.internal.equation.Network;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.sparse.DiagonalIlu;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.EdgeTransfer;
import org.resfas.internal.spectral.VertexTransfer;

/** The parts of the default cycle, on the finest level, close to a problem's solution. */
final class Kernels {
  /**
   * A piece of work.
   *
   * @param bytes the least that it must move: each array once in every pass that uses it
   */
  record Kernel(Runnable work, double bytes) {}

  private final Team team;
  private final double[] weights;
  private final Equation equation;
  private final FineLevel fine;
  private final Multigrid multigrid;
  private final Jacobian jacobian;
  private final DiagonalIlu ilu;
  private final double[] pressures;
  private final double[] residual;

  Kernels(Team team, Problem problem, SolverOptions options) {
    this.team = team;
    weights = Settings.fine(options).preWeights();
    Network network = new Network(team, problem.grid());
    CoarseSpaces spaces =
        CoarseSpaces.build(team, network.level(team, problem), options, options.get(Option.LEVELS));
    equation = new Equation(team, network);
    equation.load(problem);
    List<SmoothedAggregation> noAmg = List.of();
    fine = new FineLevel(equation, Settings.fine(options), () -> noAmg);
    fine.begin(new Anchors(equation, problem));
    multigrid = new Multigrid(fine, spaces, options);

    pressures = new double[network.size()];
    try (PressureSolver solver = SolverProvider.named("fas").setUp(problem, options)) {
      double[] solution = solver.solve(problem).requireConverged().pressures();
      for (int cell = 0; cell < solution.length; cell++) {
        pressures[network.nodeOf[cell]] = 0.999 * solution[cell];
      }
    }
    residual = new double[pressures.length];
    equation.evaluate(pressures, residual);
    jacobian = new Jacobian(equation);
    jacobian.assemble(pressures, Jacobian.Kind.MONOTONE);
    ilu = new DiagonalIlu(team, jacobian.matrix, network.pattern);
    ilu.update();
  }

  /** Runs one cycle from the same pressures as always, and returns the residual's norm. */
  double cycle(boolean linearizeAnew) {
    if (linearizeAnew) {
      multigrid.forget();
    }
    fine.set(pressures);
    multigrid.cycle();
    return fine.residualNorm();
  }

  Kernel named(String name) {
    Coarsening step = multigrid.spaces.spaces().get(0).coarsening();
    double[] coarse = new double[step.coarse().modeCount()];
    double[] out = new double[pressures.length];
    int sweeps = weights.length;
    double cells = pressures.length;
    double edges = equation.graph.edgeCount();
    double entries = jacobian.matrix.values().length;
    double couplings = entries - cells;
    return switch (name) {
      case "residual" ->
          new Kernel(() -> equation.evaluate(pressures, out), 64 * cells + 24 * edges);
      case "jacobian" ->
          new Kernel(
              () -> jacobian.assemble(pressures, Jacobian.Kind.MONOTONE),
              60 * cells + 48 * edges + 8 * entries);
      case "factor" -> new Kernel(ilu::update, 28 * cells + 12 * entries + 6 * couplings);
      case "sweeps" ->
          new Kernel(
              () -> ilu.apply(residual, out, weights),
              (48 + 76 * (sweeps - 1)) * cells + 8 * sweeps * couplings);
      case "restrict" ->
          new Kernel(
              () -> VertexTransfer.restrict(team, step, residual, coarse),
              12 * cells + 12.0 * coarse.length);
      case "prolong" ->
          new Kernel(
              () -> VertexTransfer.prolong(team, step, coarse, out),
              12 * cells + 8.0 * coarse.length);
      case "project" -> projection(step, coarse);
      case "triad" -> triad(8 * pressures.length);
      default -> throw new IllegalArgumentException("there is no kernel named " + name);
    };
  }

  private Kernel projection(Coarsening step, double[] divergences) {
    double[] fluxes = equation.fluxes(pressures);
    double[] coarse = new double[step.coarse().fluxCount()];
    return new Kernel(
        () -> EdgeTransfer.project(team, step, fluxes, divergences, coarse),
        12.0 * (step.quotient().faceHalves().items().length + coarse.length));
  }

  /** STREAM's triad, on about as many bytes as the other kernels move. */
  private Kernel triad(int length) {
    double[] x = new double[length];
    double[] y = new double[length];
    double[] z = new double[length];
    Arrays.fill(x, 1);
    Arrays.fill(y, 2);
    return new Kernel(() -> Vectors.combine(team, 3, x, 1, y, z), 24.0 * length);
  }
}
