package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.Optional;
import org.resfas.api.SquareMatrix;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * The symmetric pattern of a host's matrix, which new values keep. Each pair of entries off the
 * diagonal is an edge, whose halves are numbered as in a graph.
 *
 * @param rows the sorted columns of each row, the diagonal among them
 * @param diagonals where each row's diagonal is among the entries
 * @param ends the row of each half; its column is the row of the other half
 * @param places where each half is among the entries
 * @param mirrors by entry, the one across the diagonal
 */
record MatrixPattern(IndexGroups rows, int[] diagonals, int[] ends, int[] places, int[] mirrors) {
  static MatrixPattern of(Team team, SquareMatrix given) {
    SparseMatrix own =
        SparseMatrix.ofRows(
            team,
            given.size(),
            given.size(),
            (i, row) -> {
              row.add(i, 0);
              for (int k = given.firstEntry(i); k < given.firstEntry(i + 1); k++) {
                row.add(given.column(k), 0);
              }
            });
    return ifSymmetric(team, own)
        .orElseGet(() -> ifSymmetric(team, own.withSymmetricPattern(team)).orElseThrow());
  }

  private static Optional<MatrixPattern> ifSymmetric(Team team, SparseMatrix matrix) {
    int n = matrix.rowCount();
    int[] start = matrix.start();
    int[] diagonals = new int[n];
    team.forRanges(
        n,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            diagonals[i] = matrix.find(i, i);
          }
        });
    int[] firstEdge = IndexGroups.offsets(n, i -> start[i + 1] - diagonals[i] - 1);
    if (2L * firstEdge[n] != start[n] - n) {
      return Optional.empty();
    }
    int halves = 2 * firstEdge[n];
    MatrixPattern pattern =
        new MatrixPattern(
            matrix.pattern(), diagonals, new int[halves], new int[halves], new int[start[n]]);
    boolean paired = team.all(n, (from, to) -> pattern.pair(matrix, 2 * firstEdge[from], from, to));
    return paired ? Optional.of(pattern) : Optional.empty();
  }

  /** Returns a matrix's values by entry, unless it has one outside this pattern. */
  Optional<double[]> valuesOf(Team team, SquareMatrix given) {
    if (given.size() != diagonals.length) {
      return Optional.empty();
    }
    double[] values = new double[mirrors.length];
    boolean fits = team.all(given.size(), (from, to) -> copy(given, values, from, to));
    return fits ? Optional.of(values) : Optional.empty();
  }

  /** Returns the values of the transpose, by entry. */
  double[] transposed(double[] values) {
    double[] mirrored = new double[values.length];
    Arrays.setAll(mirrored, k -> values[mirrors[k]]);
    return mirrored;
  }

  private boolean copy(SquareMatrix given, double[] values, int from, int to) {
    int[] start = rows.start();
    int[] columns = rows.items();
    for (int i = from; i < to; i++) {
      for (int k = given.firstEntry(i), place = start[i];
          k < given.firstEntry(i + 1);
          k++, place++) {
        // Most hosts sort their rows, so the next place is nearly always right.
        if (place == start[i + 1] || columns[place] != given.column(k)) {
          place = Arrays.binarySearch(columns, start[i], start[i + 1], given.column(k));
          if (place < 0) {
            return false;
          }
        }
        values[place] += given.value(k);
      }
    }
    return true;
  }

  /** Makes the edges that lead from some rows to later ones. Fails where one has no mirror. */
  private boolean pair(SparseMatrix matrix, int firstHalf, int from, int to) {
    for (int i = from, half = firstHalf; i < to; i++) {
      mirrors[diagonals[i]] = diagonals[i];
      for (int k = diagonals[i] + 1; k < matrix.start()[i + 1]; k++, half += 2) {
        int mirror = matrix.find(matrix.columns()[k], i);
        if (mirror < 0) {
          return false;
        }
        ends[half] = i;
        ends[half + 1] = matrix.columns()[k];
        places[half] = k;
        places[half + 1] = mirror;
        mirrors[k] = mirror;
        mirrors[mirror] = k;
      }
    }
    return true;
  }
}
