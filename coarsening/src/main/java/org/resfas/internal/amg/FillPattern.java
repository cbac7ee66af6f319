package org.resfas.internal.amg;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.resfas.internal.sparse.IndexGroups;

/**
 * Where the lower factor of a symmetric pattern has entries, by the ranks of an order.
 *
 * @param rows the columns of each row, rising
 * @param columns the rows of each column, rising
 */
record FillPattern(int[] order, int[] rankOf, IndexGroups rows, IndexGroups columns) {
  /** Returns the fill in the pattern's own order. */
  static FillPattern of(IndexGroups pattern) {
    return of(pattern, IntStream.range(0, pattern.count()).toArray(), Integer.MAX_VALUE)
        .orElseThrow();
  }

  /** Returns the fill in an order, unless it has more than so many entries. */
  static Optional<FillPattern> of(IndexGroups pattern, int[] order, int mostEntries) {
    int n = order.length;
    int[] rankOf = new int[n];
    IntStream.range(0, n).forEach(k -> rankOf[order[k]] = k);
    int[] parents = new int[n];
    int[] lastRow = new int[n];
    int[] start = new int[n + 1];
    int[] items = new int[n];
    for (int k = 0, size = 0; k < n; k++) {
      if (size > mostEntries) {
        return Optional.empty();
      }
      items = size + k > items.length ? Arrays.copyOf(items, size + size / 2 + n) : items;
      lastRow[k] = k;
      // A row holds all that lies between its own entries and itself in the elimination tree.
      for (int other : pattern.get(order[k])) {
        for (int j = rankOf[other]; j < k && lastRow[j] != k; j = parents[j]) {
          parents[j] = parents[j] == 0 ? k : parents[j];
          lastRow[j] = k;
          items[size++] = j;
        }
      }
      Arrays.sort(items, start[k], size);
      start[k + 1] = size;
    }
    IndexGroups rows = new IndexGroups(start, Arrays.copyOf(items, start[n]));
    return Optional.of(new FillPattern(order, rankOf, rows, transposed(rows)));
  }

  private static IndexGroups transposed(IndexGroups rows) {
    int[] rowOf = new int[rows.items().length];
    for (int k = 0; k < rows.count(); k++) {
      Arrays.fill(rowOf, rows.start()[k], rows.start()[k + 1], k);
    }
    IndexGroups columns = IndexGroups.byKey(rows.items(), rows.count());
    Arrays.setAll(columns.items(), p -> rowOf[columns.items()[p]]);
    return columns;
  }
}
