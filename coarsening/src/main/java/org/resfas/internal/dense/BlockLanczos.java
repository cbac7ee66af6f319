package org.resfas.internal.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * The largest eigenpairs of a symmetric operator that is too large to be written out, by the block
 * Lanczos method (Golub and Underwood, 1977). Blocks find repeated eigenvalues, which the leaves of
 * a hub produce. ARPACK's Java translation would serve, but keeps its state in static fields.
 */
public final class BlockLanczos {

  /** A pair has converged once its residual is this share of its eigenvalue. */
  private static final double TOLERANCE = 1e-7;

  /** The whole basis is kept, so this bounds the memory. */
  private static final int MOST_BLOCKS = 80;

  /** A check solves the projected eigenproblem, so it is not made after every block. */
  private static final int BLOCKS_PER_CHECK = 8;

  private final UnaryOperator<double[]> operator;
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();
  private final List<double[]> projectedRows = new ArrayList<>();

  private BlockLanczos(UnaryOperator<double[]> operator) {
    this.operator = operator;
  }

  /** The operator returns a new array. After many steps the best pairs so far are returned. */
  public static Eigenpairs largest(UnaryOperator<double[]> operator, int size, int count) {
    return largest(operator, size, count, MOST_BLOCKS);
  }

  /** As {@link #largest}, but in the space of so many blocks. */
  public static Eigenpairs roughly(
      UnaryOperator<double[]> operator, int size, int count, int blocks) {
    return largest(operator, size, count, blocks - 1);
  }

  private static Eigenpairs largest(
      UnaryOperator<double[]> operator, int size, int count, int mostBlocks) {
    BlockLanczos space = new BlockLanczos(operator);
    SplittableRandom random = new SplittableRandom(size);
    for (int k = 0; k < count; k++) {
      space.extend(operator.apply(random.doubles(size, -1, 1).toArray()));
    }
    for (int block = 1, next = 0; ; block++) {
      int end = space.basis.size();
      for (; next < end; next++) {
        space.extend(space.images.get(next).clone());
      }
      boolean last = space.basis.size() == end || block == mostBlocks;
      if (last || block % BLOCKS_PER_CHECK == 0) {
        Eigenpairs projected = space.project(count);
        double[][] vectors = combine(space.basis, projected.vectors());
        Eigenpairs pairs = new Eigenpairs(projected.values(), vectors);
        if (last || converged(pairs, combine(space.images, projected.vectors()))) {
          return pairs;
        }
      }
    }
  }

  private void extend(double[] vector) {
    if (Dense.orthonormalize(basis, vector)) {
      double[] image = operator.apply(vector);
      basis.add(vector);
      images.add(image);
      projectedRows.add(basis.stream().mapToDouble(v -> Dense.dot(v, image)).toArray());
    }
  }

  private Eigenpairs project(int count) {
    int n = basis.size();
    double[][] matrix = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = projectedRows.get(i)[j];
        matrix[j][i] = matrix[i][j];
      }
    }
    return n == 0 ? Eigenpairs.NONE : Eigenpairs.largest(matrix, Math.min(count, n));
  }

  private static double[][] combine(List<double[]> vectors, double[][] weights) {
    double[][] sums = new double[weights.length][];
    for (int k = 0; k < weights.length; k++) {
      sums[k] = new double[vectors.get(0).length];
      for (int j = 0; j < vectors.size(); j++) {
        Dense.add(weights[k][j], vectors.get(j), sums[k]);
      }
    }
    return sums;
  }

  private static boolean converged(Eigenpairs pairs, double[][] images) {
    for (int k = 0; k < images.length; k++) {
      Dense.add(-pairs.values()[k], pairs.vectors()[k], images[k]);
      if (Math.sqrt(Dense.dot(images[k], images[k])) > TOLERANCE * pairs.values()[k]) {
        return false;
      }
    }
    return true;
  }
}
