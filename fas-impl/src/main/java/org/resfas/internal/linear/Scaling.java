package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.resfas.api.SolverOptions;
import org.resfas.internal.lumping.Grade;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.sparse.Groups;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * Factors on rows and columns that bring a matrix near to a symmetric one with zero row sums.
 *
 * <p>Row factors d make it symmetric if {@code d_i a_ij = d_j a_ji}. Their logarithms are carried
 * along a spanning tree, which undoes any scaling of a symmetric matrix's rows. If the other edges
 * disagree, the logarithms are fitted to all by least squares. Where the columns add up to zero and
 * the rows do not, as in the Jacobian of a conservation law, 1 / d goes on the columns instead.
 *
 * @param rows these also make the diagonal positive
 * @param conserves whether it is the columns that add up to zero
 */
record Scaling(double[] rows, double[] columns, boolean conserves) {
  /** Entries that differ from their mirrors by less than this share count as equal. */
  private static final double SYMMETRIC = 1e-5;

  /** Strong convection asks for factors that overflow. The rows' range may grow by e to this. */
  private static final double MOST_WIDENING = 400;

  private static final int SWEEPS = 20;

  private static final int FITTING_CYCLES = 5;
  private static final double LEAST_WEIGHT = 1e-4;

  static Scaling of(Team team, HostMatrix matrix) {
    return symmetrizing(team, matrix).withoutUnits(matrix);
  }

  /** Returns the scaling of the transposed matrix. */
  Scaling transposed() {
    return new Scaling(columns, rows, !conserves);
  }

  /** Centres the diagonal's range on 1, by a power of two, so that no product overflows. */
  private Scaling withoutUnits(HostMatrix matrix) {
    double least = Double.MAX_VALUE;
    double most = 0;
    for (int i = 0; i < rows.length; i++) {
      double diagonal = diagonal(matrix, i);
      if (diagonal > 0 && (diagonal < least || diagonal > most) && !matrix.isDecoupled(i)) {
        least = Math.min(least, diagonal);
        most = Math.max(most, diagonal);
      }
    }
    double unit = Vectors.scaleToOne(Math.sqrt(least) * Math.sqrt(most));
    return new Scaling(Arrays.stream(rows).map(row -> unit * row).toArray(), columns, conserves);
  }

  private static Scaling symmetrizing(Team team, HostMatrix matrix) {
    double[] ones = new double[matrix.size()];
    Arrays.fill(ones, 1);
    double[] signs = new double[ones.length];
    Arrays.setAll(signs, matrix::sign);
    Scaling plain = new Scaling(signs, ones, false);
    if (plain.isSymmetric(team, matrix)) {
      return plain;
    }
    double[] logs = alongTrees(matrix);
    if (!byRows(matrix, logs, ones).isSymmetric(team, matrix)) {
      fit(team, matrix, logs);
    }
    boolean usable = range(matrix, logs) <= MOST_WIDENING + range(matrix, new double[logs.length]);
    Scaling conserving = new Scaling(signs, ones, true);
    if (conserving.deficit(matrix) < plain.deficit(matrix) / 10) {
      return usable
          ? new Scaling(signs, Arrays.stream(logs).map(log -> Math.exp(-log)).toArray(), true)
          : conserving;
    }
    return usable ? byRows(matrix, logs, ones) : plain;
  }

  /**
   * Returns a scaling whose rows add up to nearly zero, whatever was done to the columns: sweeps on
   * A v = 0 leave a smooth v, and that goes on both sides.
   */
  Scaling relaxed(HostMatrix matrix) {
    double[] v = new double[rows.length];
    Arrays.setAll(
        v,
        i -> matrix.diagonal()[i] == 0 ? columns[i] : columns[i] / Math.sqrt(diagonal(matrix, i)));
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int k = 0; k < v.length; k++) {
        int i = sweep % 2 == 0 ? k : v.length - 1 - k;
        double next = v[i] - matrix.entries().dot(i, v) / matrix.diagonal()[i];
        v[i] = Double.isFinite(next) ? Math.max(next / v[i], 0.5) * v[i] : v[i];
      }
    }
    double[] left = new double[v.length];
    Arrays.setAll(left, i -> rows[i] * v[i] / columns[i]);
    return new Scaling(left, v, false);
  }

  /** Returns a half's scaled coupling. */
  double coupling(HostMatrix matrix, int half) {
    return -rows[matrix.ends()[half]] * matrix.value(half) * columns[matrix.ends()[half ^ 1]];
  }

  /** Returns a row's scaled diagonal entry. */
  double diagonal(HostMatrix matrix, int row) {
    return rows[row] * matrix.diagonal()[row] * columns[row];
  }

  /** Returns the scaled sums of the rows or columns. A decoupled row counts as a given pressure. */
  double[] sums(HostMatrix matrix) {
    double[] sums = new double[rows.length];
    Arrays.setAll(sums, i -> diagonal(matrix, i));
    int other = conserves ? 1 : 0;
    for (int half = 0; half < matrix.ends().length; half += 2) {
      if (matrix.joins(half / 2)) {
        sums[matrix.ends()[half + other]] -= coupling(matrix, half);
        sums[matrix.ends()[half + 1 - other]] -= coupling(matrix, half + 1);
      }
    }
    return sums;
  }

  /** Returns the scaled matrix. */
  SparseMatrix applyTo(Team team, SparseMatrix matrix) {
    SparseMatrix scaled = SparseMatrix.zeros(matrix.pattern());
    team.forRanges(
        rows.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            for (int k = matrix.start()[i]; k < matrix.start()[i + 1]; k++) {
              scaled.values()[k] = rows[i] * matrix.values()[k] * columns[matrix.columns()[k]];
            }
          }
        });
    return scaled;
  }

  private static Scaling byRows(HostMatrix matrix, double[] logs, double[] ones) {
    double[] rows = new double[logs.length];
    Arrays.setAll(rows, i -> matrix.sign(i) * Math.exp(logs[i]));
    return new Scaling(rows, ones, false);
  }

  private boolean isSymmetric(Team team, HostMatrix matrix) {
    return team.max(
            matrix.edgeCount(),
            (from, to) -> {
              for (int edge = from; edge < to; edge++) {
                double forth = coupling(matrix, 2 * edge);
                boolean equal =
                    Math.abs(forth - coupling(matrix, 2 * edge + 1)) < SYMMETRIC * forth;
                if (!equal && matrix.isTwoWay(edge)) {
                  return 1;
                }
              }
              return 0;
            })
        <= 0;
  }

  /** Returns how far the sums lie below zero, each against its diagonal. */
  private double deficit(HostMatrix matrix) {
    double[] sums = sums(matrix);
    return IntStream.range(0, sums.length)
        .filter(i -> sums[i] < 0 && matrix.diagonal()[i] != 0)
        .mapToDouble(i -> -sums[i] / diagonal(matrix, i))
        .sum();
  }

  /** Returns what an edge asks of the logarithm at the far end of a half, less that at its own. */
  private static double rise(HostMatrix matrix, int half) {
    return Math.log(matrix.coupling(half) / matrix.coupling(half ^ 1));
  }

  /** Each tree's logarithms have a mean of zero. */
  private static double[] alongTrees(HostMatrix matrix) {
    int n = matrix.size();
    Groups halves = Groups.byKey(matrix.ends(), n);
    double[] logs = new double[n];
    boolean[] reached = new boolean[n];
    int[] queue = new int[n];
    for (int root = 0; root < n; root++) {
      int count = reached[root] ? 0 : 1;
      reached[root] = true;
      queue[0] = root;
      double sum = 0;
      for (int next = 0; next < count; next++) {
        int row = queue[next];
        sum += logs[row];
        for (int k = halves.start()[row]; k < halves.start()[row + 1]; k++) {
          int half = halves.items()[k];
          int other = matrix.ends()[half ^ 1];
          if (!reached[other] && matrix.isTwoWay(half / 2)) {
            reached[other] = true;
            logs[other] = logs[row] + rise(matrix, half);
            queue[count++] = other;
          }
        }
      }
      for (int next = 0; next < count; next++) {
        logs[queue[next]] -= sum / count;
      }
    }
    return logs;
  }

  /** The normal equations are a Laplacian, so the cycle solves them too. */
  private static void fit(Team team, HostMatrix matrix, double[] logs) {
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
        double pull = weight * rise(matrix, 2 * edge);
        normal.values()[matrix.places()[2 * edge]] = -weight;
        normal.values()[matrix.places()[2 * edge + 1]] = -weight;
        diagonal[i] += weight;
        diagonal[j] += weight;
        b[i] -= pull;
        b[j] += pull;
      }
    }
    for (int i = 0; i < logs.length; i++) {
      normal.values()[normal.find(i, i)] = diagonal[i];
    }
    HostMatrix equations = HostMatrix.of(team, normal);
    LaplacianCycle cycle =
        new LaplacianCycle(
            team, Laplacian.of(team, equations), SolverOptions.defaults(), Grade.USUAL);
    Correction correction = new Correction(team, logs.length);
    normal.residual(team, b, logs, b);
    correction.restart(equations, b);
    for (int k = 0; k < FITTING_CYCLES; k++) {
      correction.step(equations, cycle::apply);
    }
    correction.addTo(logs, logs);
    for (int[] rows : cycle.laplacian().floatingRegions()) {
      double mean = Arrays.stream(rows).mapToDouble(i -> logs[i]).average().orElse(0);
      Arrays.stream(rows).forEach(i -> logs[i] -= mean);
    }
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
