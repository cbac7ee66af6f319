package org.resfas.internal.upscale;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.resfas.internal.dense.BlockLanczos;
import org.resfas.internal.dense.Dense;
import org.resfas.internal.dense.Eigenpairs;
import org.resfas.internal.graph.Components;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.hybrid.HybridLevel;
import org.resfas.internal.hybrid.HybridSolver;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Krylov;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * Solves on a level with no boundary. One vertex of each component is tied to the ground, and since
 * the sources balance, no flux takes that way.
 */
public final class NeumannProblem {
  /** The modes and fluxes of a level. */
  public record Answer(double[] pressures, double[] fluxes) {}

  private static final double TOLERANCE = 1e-10;
  private static final int MOST_ITERATIONS = 5000;

  /** Eigenvalues that lie closer than this need not be told apart. */
  private static final double EIGEN_RESIDUAL = 1e-3;

  private NeumannProblem() {}

  public static Answer solve(Team team, MixedLevel level, double[] sources) {
    Graph graph = level.graph();
    if (level instanceof ElementLevel elements) {
      double[] ones = new double[graph.vertexCount()];
      Arrays.fill(ones, 1);
      HybridSolver.Solution solution =
          new HybridSolver(team, new HybridLevel(team, elements))
              .solve(ones, grounding(team, level), sources, new double[0], TOLERANCE);
      requireConverged(solution.outcome());
      return new Answer(solution.pressures(), solution.fluxes());
    }
    double[] p = inverse(team, (TwoPointLevel) level).apply(sources);
    double[] fluxes = new double[graph.edgeCount()];
    Arrays.setAll(fluxes, e -> level.conductance(e) * (p[graph.tail(e)] - p[graph.head(e)]));
    return new Answer(p, fluxes);
  }

  /** Returns lambda q for the smallest positive eigenvalue, whose inverse is the largest. */
  public static double[] fiedlerSources(Team team, TwoPointLevel level) {
    Components components = Components.of(level.graph());
    UnaryOperator<double[]> inverse = inverse(team, level);
    UnaryOperator<double[]> operator =
        x -> components.lessMeans(inverse.apply(components.lessMeans(x)));
    Eigenpairs pair = BlockLanczos.largest(operator, level.modeCount(), 1);
    double[] vector = components.lessMeans(pair.vectors()[0]);
    double[] residual = operator.apply(vector);
    Dense.scale(1 / pair.values()[0], residual);
    Dense.add(-1, vector, residual);
    if (!(Math.sqrt(Dense.dot(residual, residual)) <= EIGEN_RESIDUAL)) {
      throw new ArithmeticException("the Fiedler vector was not found; give a right-hand side");
    }
    Dense.scale(1 / pair.values()[0], vector);
    return vector;
  }

  /**
   * Returns sources whose flows are smooth, and all different: noise, after a step of inverse
   * iteration.
   */
  public static List<double[]> smoothSources(Team team, TwoPointLevel level, int count) {
    if (count == 0 || level.graph().edgeCount() == 0) {
      return List.of();
    }
    Components components = Components.of(level.graph());
    UnaryOperator<double[]> inverse = inverse(team, level);
    SplittableRandom random = new SplittableRandom(1);
    List<double[]> sources = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[] noise = components.lessMeans(random.doubles(level.modeCount(), -1, 1).toArray());
      double[] smooth = components.lessMeans(inverse.apply(noise));
      if (Dense.orthonormalize(sources, smooth)) {
        sources.add(components.lessMeans(smooth));
      }
    }
    return sources;
  }

  private static UnaryOperator<double[]> inverse(Team team, TwoPointLevel level) {
    SparseMatrix matrix = Assembly.laplacian(team, level);
    double[] grounding = grounding(team, level);
    for (int v = 0; v < grounding.length; v++) {
      matrix.values()[matrix.find(v, v)] += grounding[v];
    }
    EscalatingSolver solver = new EscalatingSolver(team, matrix);
    return sources -> {
      double[] pressures = new double[sources.length];
      requireConverged(solver.solve(sources, pressures, TOLERANCE, MOST_ITERATIONS));
      return pressures;
    };
  }

  /** Returns each mode's conductance to the ground. */
  private static double[] grounding(Team team, MixedLevel level) {
    double[] conductances = level.vertexConductances(team);
    double[] grounding = new double[level.modeCount()];
    for (int v : Components.of(level.graph()).heaviest(conductances)) {
      grounding[level.firstMode(v)] = conductances[v];
    }
    return grounding;
  }

  private static void requireConverged(Krylov.Outcome outcome) {
    if (!(outcome.reduction() <= TOLERANCE)) {
      throw new ArithmeticException(
          "a linear solve stopped at the relative residual "
              + outcome.reduction()
              + " after "
              + outcome.iterations()
              + " iterations");
    }
  }
}
