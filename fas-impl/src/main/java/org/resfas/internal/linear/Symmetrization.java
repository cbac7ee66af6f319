package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resfas.api.SolverOptions;
import org.resfas.internal.lumping.LumpingOptions;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * Positive row factors d that make a matrix as symmetric as they can: {@code d_i a_ij = d_j a_ji}.
 * They are carried along a spanning tree, which undoes any scaling of a symmetric matrix's rows. If
 * the other edges disagree, their logarithms are fitted to all by least squares. That takes a
 * multigrid of its own, so new values only follow the tree, and take one cycle of the solver's own.
 *
 * @param fit empty if the matrix is symmetric as it stands
 */
record Symmetrization(double[] factors, Optional<Fit> fit) {
  /** Entries that differ from their mirrors by less than this share count as equal. */
  private static final double SYMMETRIC = 1e-5;

  /** A skew below this costs no iteration, so it is not worth a fit. */
  private static final double HARMLESS_SKEW = 0.01;

  /** Above this skew, one cycle leaves too much of the seams, and the errors add up. */
  private static final double MILD_SKEW = 0.1;

  /** Strong convection asks for factors that overflow. The rows' range may grow by e to this. */
  private static final double MOST_WIDENING = 400;

  /** The factors shape only the preconditioner, so a rough fit will do. */
  private static final int FITTING_CYCLES = 5;

  /** Keeps weak edges in the fit, and so bounds the contrast of its equations. */
  private static final double LEAST_WEIGHT = 1e-4;

  /**
   * What is kept of the last fit: the skews along a forest, and the edges and skew of the whole.
   */
  record Fit(
      MatrixPattern pattern, SpanningForest forest, double[] skews, int edges, double skew) {}

  static Symmetrization of(Team team, HostMatrix matrix) {
    return ifSymmetric(team, matrix).orElseGet(() -> fitted(team, matrix));
  }

  /** Returns the factors for the next matrix, given the cycle of this one. */
  Symmetrization followedBy(Team team, HostMatrix next, LaplacianCycle cycle) {
    return ifSymmetric(team, next)
        .or(() -> fit.flatMap(kept -> carried(team, next, kept, cycle)))
        .orElseGet(() -> fitted(team, next));
  }

  private static Optional<Symmetrization> ifSymmetric(Team team, HostMatrix matrix) {
    boolean symmetric =
        team.all(
            matrix.edgeCount(),
            (from, to) -> {
              for (int edge = from; edge < to; edge++) {
                double forth = matrix.coupling(2 * edge);
                boolean equal = Math.abs(forth - matrix.coupling(2 * edge + 1)) < SYMMETRIC * forth;
                if (!equal && matrix.isTwoWay(edge)) {
                  return false;
                }
              }
              return true;
            });
    return symmetric
        ? Optional.of(new Symmetrization(ones(matrix), Optional.empty()))
        : Optional.empty();
  }

  private static Optional<Symmetrization> carried(
      Team team, HostMatrix matrix, Fit fit, LaplacianCycle cycle) {
    if (!fit.pattern.equals(matrix.pattern())) {
      return Optional.empty();
    }
    double[] factors = fit.forest.factors(team, matrix, fit.skews);
    Asymmetry left = Asymmetry.of(team, matrix, factors);
    // The forest knows nothing of an edge that has come to join two of its trees.
    if ((left.edges() != fit.edges && left.lopsided() > 0)
        || !(left.skew() <= Math.max(MILD_SKEW, fit.skew))) {
      return Optional.empty();
    } else if (left.skew() <= Math.max(HARMLESS_SKEW, fit.skew)) {
      return Optional.of(new Symmetrization(factors, Optional.of(fit)));
    }
    relax(team, left, cycle, factors);
    double[] skews = fit.forest.skews(team, matrix, factors);
    return Optional.of(
        new Symmetrization(
            factors, Optional.of(new Fit(fit.pattern, fit.forest, skews, fit.edges, fit.skew))));
  }

  /**
   * Changes of skew add up along a tree, and leave seams between its branches. With the last
   * conductances as weights, the least squares that remove them are the cycle's own equations.
   */
  private static void relax(Team team, Asymmetry left, LaplacianCycle cycle, double[] factors) {
    int[] ends = cycle.laplacian().matrix().ends();
    double[] weights = cycle.laplacian().conductances();
    double[] logs = new double[factors.length];
    for (int edge = 0; edge < weights.length; edge++) {
      double pull = 2 * weights[edge] * left.skews()[edge];
      logs[ends[2 * edge]] -= pull;
      logs[ends[2 * edge + 1]] += pull;
    }
    cycle.applyUnscaled(logs);
    team.forRanges(
        factors.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            factors[i] *= Math.exp(logs[i]);
          }
        });
  }

  private static Symmetrization fitted(Team team, HostMatrix matrix) {
    SpanningForest forest = SpanningForest.of(matrix);
    double[] logs = forest.logarithms(matrix);
    double[] factors = usableFactors(matrix, logs);
    Asymmetry left = Asymmetry.of(team, matrix, factors);
    if (!(left.skew() <= HARMLESS_SKEW)) {
      fitToAllEdges(team, matrix, logs);
      forest.centre(logs);
      factors = usableFactors(matrix, logs);
      left = Asymmetry.of(team, matrix, factors);
    }
    return new Symmetrization(
        factors,
        Optional.of(
            new Fit(
                matrix.pattern(),
                forest,
                forest.skews(team, matrix, factors),
                left.edges(),
                left.skew())));
  }

  private static double[] usableFactors(HostMatrix matrix, double[] logs) {
    return range(matrix, logs) <= MOST_WIDENING + range(matrix, new double[logs.length])
        ? Arrays.stream(logs).map(Math::exp).toArray()
        : ones(matrix);
  }

  private static double[] ones(HostMatrix matrix) {
    double[] ones = new double[matrix.size()];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** The normal equations are a Laplacian, so the cycle solves them too. */
  private static void fitToAllEdges(Team team, HostMatrix matrix, double[] logs) {
    SparseMatrix normal = SparseMatrix.zeros(matrix.entries().pattern());
    double[] b = new double[logs.length];
    double[] diagonal = new double[logs.length];
    for (int edge = 0; edge < matrix.edgeCount(); edge++) {
      if (matrix.isTwoWay(edge)) {
        int i = matrix.ends()[2 * edge];
        int j = matrix.ends()[2 * edge + 1];
        double strength =
            Math.sqrt(
                matrix.coupling(2 * edge)
                    / matrix.sizes()[i]
                    * (matrix.coupling(2 * edge + 1) / matrix.sizes()[j]));
        double weight = LEAST_WEIGHT + strength;
        double pull = weight * Math.log(matrix.ratio(2 * edge));
        normal.values()[matrix.pattern().places()[2 * edge]] = -weight;
        normal.values()[matrix.pattern().places()[2 * edge + 1]] = -weight;
        diagonal[i] += weight;
        diagonal[j] += weight;
        b[i] -= pull;
        b[j] += pull;
      }
    }
    for (int i = 0; i < logs.length; i++) {
      normal.values()[matrix.pattern().diagonals()[i]] = diagonal[i];
    }
    HostMatrix equations = HostMatrix.of(team, matrix.pattern(), normal.values());
    Laplacian laplacian = Laplacian.of(team, equations);
    LaplacianCycle cycle =
        new LaplacianCycle(
            team, laplacian, false, SolverOptions.defaults(), LumpingOptions.DEFAULT);
    AndersonRichardson correction = new AndersonRichardson(team, logs.length);
    normal.residual(team, b, logs, b);
    correction.restart(equations, b);
    for (int k = 0; k < FITTING_CYCLES; k++) {
      correction.step(equations, cycle::apply);
    }
    correction.addTo(logs, logs);
  }

  /** Returns the logarithm of the largest scaled row over the smallest. */
  private static double range(HostMatrix matrix, double[] logs) {
    DoubleSummaryStatistics sizes =
        IntStream.range(0, logs.length)
            .filter(i -> !matrix.isDecoupled(i))
            .mapToDouble(i -> logs[i] + Math.log(matrix.sizes()[i]))
            .summaryStatistics();
    return sizes.getMax() - sizes.getMin();
  }
}
