package org.resfas.internal.linear;

import java.util.stream.IntStream;
import org.resfas.internal.graph.Components;

/**
 * The rows of a {@link Laplacian} none of whose edges conducts, such as those of given pressures
 * and inactive cells. The cycle leaves them out, and they are solved by a division.
 *
 * @param byRow whether it is one
 * @param rows their numbers
 * @param couplings the halves that lead from any other row to a decoupled one
 */
record LoneRows(boolean[] byRow, int[] rows, int[] couplings) {
  static LoneRows of(HostMatrix matrix, Components components) {
    int[] labels = components.labels();
    int[] sizes = new int[components.count()];
    for (int label : labels) {
      sizes[label]++;
    }
    boolean[] lone = new boolean[labels.length];
    for (int row = 0; row < labels.length; row++) {
      lone[row] = sizes[labels[row]] == 1;
    }
    int[] rows = IntStream.range(0, lone.length).filter(row -> lone[row]).toArray();
    int[] ends = matrix.ends();
    int[] couplings =
        IntStream.range(0, rows.length == 0 ? 0 : ends.length)
            .filter(half -> matrix.isDecoupled(ends[half ^ 1]) && !lone[ends[half]])
            .toArray();
    return new LoneRows(lone, rows, couplings);
  }

  boolean contains(int row) {
    return byRow[row];
  }
}
