package org.resfas.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;

/**
 * The generalised conjugate residual method. It takes any matrix, and a preconditioner that may
 * change from step to step; unlike GMRES, it has the iterate and its residual after each. It
 * minimises the residual with each row divided by its size, so the scale of rows makes no
 * difference.
 */
final class Gcr {
  private static final int RESTART = 25;

  /** A direction is lost in rounding if less than this share of it is new. */
  private static final double LEAST_NEW = 1e-12;

  /** Sums are taken in tiles that stay in the cache. */
  private static final int TILE = 1024;

  private final Team team;
  private final HostMatrix matrix;
  private final double[] weights;
  private final double[] weighted;
  private final double[] residual;

  /** The directions, and their weighted products with the matrix, which are orthogonal. */
  private final List<double[]> directions = new ArrayList<>();

  private final List<double[]> products = new ArrayList<>();
  private final double[] squares = new double[RESTART];
  private double[] b = {};
  private double[] x = {};
  private int count;
  private double lastStep;

  Gcr(Team team, HostMatrix matrix) {
    this.team = team;
    this.matrix = matrix;
    double[][] vectors = Vectors.allocate(team, 3, matrix.size());
    weights = vectors[0];
    weighted = vectors[1];
    residual = vectors[2];
    Arrays.setAll(weights, i -> matrix.sizes()[i] > Double.MIN_NORMAL ? 1 / matrix.sizes()[i] : 1);
  }

  /** Starts on a right-hand side, from an iterate that each step then changes. */
  void start(double[] rightSide, double[] iterate) {
    b = rightSide;
    x = iterate;
    lastStep = Double.POSITIVE_INFINITY;
    restart();
  }

  /** Forgets the directions, and computes the residual anew, free of the steps' rounding. */
  void restart() {
    count = 0;
    matrix.entries().residual(team, b, x, residual);
    team.forRanges(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            weighted[i] = weights[i] * residual[i];
          }
        });
  }

  double residualNorm() {
    return Vectors.norm(team, residual);
  }

  /** Returns the norm that is minimised. */
  double weightedNorm() {
    return Vectors.norm(team, weighted);
  }

  /** Returns the norm of what the preconditioner last asked to add to the iterate. */
  double lastStep() {
    return lastStep;
  }

  /** Takes one step. Returns false, and leaves the iterate, if there was no new direction. */
  boolean step(BiConsumer<double[], double[]> preconditioner) {
    if (count == RESTART) {
      restart();
    }
    if (count == directions.size()) {
      double[][] fresh = Vectors.allocate(team, 2, x.length);
      directions.add(fresh[0]);
      products.add(fresh[1]);
    }
    double[] z = directions.get(count);
    double[] q = products.get(count);
    preconditioner.accept(residual, z);
    lastStep = Vectors.norm(team, z);
    double[] overlaps = sums(count + 1, (sums, from, to) -> multiply(z, q, sums, from, to));
    double[] rest = sums(2, (sums, from, to) -> orthogonalize(z, q, overlaps, sums, from, to));
    double length = rest[1] / rest[0];
    if (!(rest[0] > LEAST_NEW * LEAST_NEW * overlaps[count]
        && Double.isFinite(length * lastStep))) {
      return false;
    }
    squares[count++] = rest[0];
    team.forRanges(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            x[i] += length * z[i];
            weighted[i] -= length * q[i];
            residual[i] = weighted[i] / weights[i];
          }
        });
    return true;
  }

  private void multiply(double[] z, double[] q, double[] overlaps, int from, int to) {
    for (int i = from; i < to; i++) {
      q[i] = weights[i] * matrix.entries().dot(i, z);
    }
    for (int k = 0; k <= count; k++) {
      overlaps[k] += Vectors.dot(q, products.get(k), from, to);
    }
  }

  private void orthogonalize(
      double[] z, double[] q, double[] overlaps, double[] sums, int from, int to) {
    for (int k = 0; k < count; k++) {
      subtract(overlaps[k] / squares[k], directions.get(k), z, from, to);
      subtract(overlaps[k] / squares[k], products.get(k), q, from, to);
    }
    sums[0] += Vectors.dot(q, q, from, to);
    sums[1] += Vectors.dot(q, weighted, from, to);
  }

  private static void subtract(double share, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] -= share * x[i];
    }
  }

  @FunctionalInterface
  private interface Tile {
    void addTo(double[] sums, int from, int to);
  }

  /** Returns several sums from one pass over the rows. */
  private double[] sums(int number, Tile tile) {
    int pieces = team.pieces(x.length, Team.GRAIN);
    double[][] parts = new double[pieces][number];
    team.forEach(
        pieces,
        piece -> {
          int end = Team.cut(x.length, pieces, piece + 1);
          for (int from = Team.cut(x.length, pieces, piece); from < end; from += TILE) {
            tile.addTo(parts[piece], from, Math.min(end, from + TILE));
          }
        });
    double[] totals = new double[number];
    for (double[] part : parts) {
      Arrays.setAll(totals, k -> totals[k] + part[k]);
    }
    return totals;
  }
}
