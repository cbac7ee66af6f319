package org.resfas.internal.amg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Matrix;
import org.resfas.internal.sparse.RowBuffer;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * One level of interpolation for AMG, by smoothed aggregation (Vanek, Mandel and Brezina, 1996):
 * the constant on each aggregate, after one damped Jacobi step. It outlives moderate changes of the
 * matrix's values.
 */
public record SmoothedAggregation(SparseMatrix prolongation, SparseMatrix restriction) {
  /** Systems with up to this many coupled rows are solved directly. */
  public static final int DIRECT_SIZE = 96;

  /** A coupling is strong from this share of the strongest in its row. */
  private static final double STRENGTH = 0.25;

  /** The usual 4 / (3 rho), where 2 bounds the spectral radius rho of D^-1 A. */
  private static final double DAMPING = 2.0 / 3;

  /**
   * Builds all levels. The matrix must be scaled so that its near-null vector is 1 on the unknowns
   * that are {@code smooth}, and 0 on the others.
   */
  public static List<SmoothedAggregation> levels(
      Team team, SparseMatrix matrix, IntPredicate smooth) {
    List<SmoothedAggregation> levels = new ArrayList<>();
    for (SparseMatrix a = matrix; DirectSolver.coupledRows(a) > DIRECT_SIZE; ) {
      SparseMatrix p = prolongation(team, a, levels.isEmpty() ? smooth : i -> true);
      SmoothedAggregation level = new SmoothedAggregation(p, p.transposed());
      levels.add(level);
      a = level.coarsen(team, a);
    }
    return levels;
  }

  SparseMatrix coarsen(Team team, Matrix matrix) {
    return SparseMatrix.product(team, restriction, matrix, prolongation);
  }

  private static SparseMatrix prolongation(Team team, SparseMatrix a, IntPredicate smooth) {
    SparseMatrix strong =
        SparseMatrix.ofRows(
            team, a.rowCount(), a.rowCount(), (i, row) -> keepStrong(a, smooth, i, row));
    int[] aggregateOf = new int[a.rowCount()];
    int count = aggregate(strong, aggregateOf);
    return SparseMatrix.ofRows(
        team,
        a.rowCount(),
        count,
        (i, row) -> {
          if (aggregateOf[i] < 0) {
            return;
          }
          // One Jacobi step on the strong couplings, with the others moved to the diagonal.
          double rowSum = 0;
          double strongSum = 0;
          for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
            rowSum += smooth.test(a.columns()[k]) ? a.values()[k] : 0;
          }
          for (int k = strong.start()[i]; k < strong.start()[i + 1]; k++) {
            strongSum += strong.values()[k];
          }
          double weight = DAMPING / (strongSum + Math.max(rowSum, 0));
          row.add(aggregateOf[i], strongSum > 0 ? 1 - DAMPING : 1);
          for (int k = strong.start()[i]; k < strong.start()[i + 1]; k++) {
            int target = aggregateOf[strong.columns()[k]];
            if (target >= 0) {
              row.add(target, weight * strong.values()[k]);
            }
          }
        });
  }

  private static void keepStrong(SparseMatrix a, IntPredicate smooth, int i, RowBuffer row) {
    double strongest = 0;
    for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
      if (a.columns()[k] != i && smooth.test(a.columns()[k])) {
        strongest = Math.max(strongest, -a.values()[k]);
      }
    }
    for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
      int j = a.columns()[k];
      if (j != i && smooth.test(i) && smooth.test(j) && -a.values()[k] > STRENGTH * strongest) {
        row.add(j, -a.values()[k]);
      }
    }
  }

  /**
   * Roots take their free neighbourhoods, and the rest join their strongest neighbour. A root's
   * couplings must be strong from both ends, or a tight cell would tie two conductive bodies
   * together.
   */
  private static int aggregate(SparseMatrix strong, int[] aggregateOf) {
    int[] start = strong.start();
    int[] columns = strong.columns();
    Arrays.fill(aggregateOf, -1);
    int count = 0;
    for (int i = 0; i < aggregateOf.length; i++) {
      boolean free = aggregateOf[i] < 0;
      int mutual = 0;
      for (int k = start[i]; free && k < start[i + 1]; k++) {
        if (strong.find(columns[k], i) >= 0) {
          free = aggregateOf[columns[k]] < 0;
          mutual++;
        }
      }
      if (free && mutual > 0) {
        for (int k = start[i]; k < start[i + 1]; k++) {
          aggregateOf[columns[k]] =
              strong.find(columns[k], i) >= 0 ? count : aggregateOf[columns[k]];
        }
        aggregateOf[i] = count++;
      }
    }
    for (boolean grown = true; grown; ) {
      int[] before = aggregateOf.clone();
      for (int i = 0; i < aggregateOf.length; i++) {
        double strongest = 0;
        for (int k = start[i]; before[i] < 0 && k < start[i + 1]; k++) {
          if (before[columns[k]] >= 0 && strong.values()[k] > strongest) {
            strongest = strong.values()[k];
            aggregateOf[i] = before[columns[k]];
          }
        }
      }
      grown = !Arrays.equals(before, aggregateOf);
    }
    return count;
  }
}
