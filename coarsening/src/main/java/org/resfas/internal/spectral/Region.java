package org.resfas.internal.spectral;

import java.util.function.IntUnaryOperator;
import org.resfas.internal.dense.BlockLanczos;
import org.resfas.internal.dense.Dense;
import org.resfas.internal.dense.Eigenpairs;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;

/**
 * A patch with weights W on its modes. Vectors over those modes are <em>weighted</em> here, that is
 * multiplied by the root of W / total weight, so that W-orthonormal becomes plain orthonormal.
 */
final class Region {
  /** Up to this many modes, an eigenproblem is written out for LAPACK. */
  private static final int DENSE_MODES = 160;

  /** From about this many, a few blocks of Lanczos are cheaper. */
  private static final int ROUGH_MODES = 40;

  /** Modes need only be rough, so Lanczos stops after this many blocks. */
  private static final int BLOCKS = 4;

  final Patch patch;

  /** The root of each mode's share of the weight. */
  final double[] roots;

  /** The constant pressure 1, weighted. */
  final double[] constant;

  private final double totalWeight;

  Region(MixedLevel level, double[] weights, int[] vertices, IntUnaryOperator placeOf) {
    this(level, weights, vertices, new int[0], placeOf);
  }

  /** Takes the stars of an {@link ElementPatch} as well. */
  Region(
      MixedLevel level, double[] weights, int[] vertices, int[] stars, IntUnaryOperator placeOf) {
    int heaviest = 0;
    double total = 0;
    for (int i = 0; i < vertices.length; i++) {
      total += weights[vertices[i]];
      heaviest = weights[vertices[i]] > weights[vertices[heaviest]] ? i : heaviest;
    }
    for (int star : stars) {
      total += weights[star];
    }
    totalWeight = total;
    patch =
        stars.length == 0
            ? Patch.of(level, vertices, placeOf, heaviest)
            : new ElementPatch((ElementLevel) level, vertices, stars, placeOf, heaviest);
    roots = new double[patch.modeNodes().length];
    constant = new double[roots.length];
    int mode = 0;
    for (int vertex : vertices) {
      constant[mode] = Math.sqrt(weights[vertex] / total);
      for (int k = level.modes(vertex), first = mode; k > 0; k--) {
        roots[mode++] = constant[first];
      }
    }
    for (int star : stars) {
      constant[mode] = Math.sqrt(weights[star] / total);
      roots[mode] = constant[mode];
      mode++;
    }
  }

  /** Returns the source W q / total weight of a weighted vector q. */
  double[] source(double[] weighted) {
    double[] source = new double[roots.length];
    for (int i = 0; i < source.length; i++) {
      source[i] = roots[i] * weighted[i];
    }
    return source;
  }

  /** Returns the potentials under the source of a weighted vector. */
  double[] respond(double[] weighted) {
    return patch.green().solve(patch.modeNodes(), source(weighted));
  }

  /**
   * Solves L q = lambda W q for the smallest positive eigenvalues below a threshold. They are the
   * largest of the inverse, which is at hand and keeps their digits; its values are returned.
   */
  Eigenpairs lowestModes(int wanted, double threshold) {
    int n = roots.length;
    int count = Math.min(wanted, n - 1);
    double bound = 1 / (threshold * totalWeight);
    if (count == 0) {
      return Eigenpairs.NONE;
    } else if (n > DENSE_MODES) {
      return BlockLanczos.largest(this::applyInverse, n, count).above(bound);
    }
    double[][] inverse = inverse();
    // No eigenvalue exceeds the Frobenius norm, which spares most aggregates their eigenproblem.
    double squares = 0;
    for (double[] row : inverse) {
      squares += Dense.dot(row, row);
    }
    return Math.sqrt(squares) <= bound
        ? Eigenpairs.NONE
        : Eigenpairs.largest(inverse, count).above(bound);
  }

  /**
   * As {@link #lowestModes}, but rough. As pressure modes, smooth vectors serve as well as exact
   * ones.
   */
  Eigenpairs smoothModes(int wanted, double threshold) {
    return wanted > 0 && roots.length > ROUGH_MODES + BLOCKS * wanted
        ? BlockLanczos.roughly(this::applyInverse, roots.length, wanted, BLOCKS)
            .above(1 / (threshold * totalWeight))
        : lowestModes(wanted, threshold);
  }

  /** Returns the eigenvalue lambda of the problem above for a value that it returned. */
  double eigenvalue(double inverseValue) {
    return 1 / (inverseValue * totalWeight);
  }

  double totalWeight() {
    return totalWeight;
  }

  private double[] applyInverse(double[] weighted) {
    double[] result = weighted.clone();
    Dense.add(-Dense.dot(constant, result), constant, result);
    double[] potentials = respond(result);
    for (int i = 0; i < result.length; i++) {
      result[i] = roots[i] * potentials[patch.modeNodes()[i]];
    }
    Dense.add(-Dense.dot(constant, result), constant, result);
    return result;
  }

  /** Writes out {@link #applyInverse}. */
  private double[][] inverse() {
    int n = roots.length;
    double[][] matrix = Dense.square(n);
    patch.green().addBlock(patch.modeNodes(), matrix);
    double[] spread = source(constant);
    double[] means = new double[n];
    for (int i = 0; i < n; i++) {
      means[i] = roots[i] * Dense.dot(matrix[i], spread);
    }
    Dense.add(-Dense.dot(constant, means) / 2, constant, means);
    for (int i = 0; i < n; i++) {
      double[] row = matrix[i];
      for (int j = 0; j < n; j++) {
        row[j] = roots[i] * roots[j] * row[j] - means[i] * constant[j] - constant[i] * means[j];
      }
    }
    return matrix;
  }
}
