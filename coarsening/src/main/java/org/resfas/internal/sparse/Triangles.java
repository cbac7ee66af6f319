package org.resfas.internal.sparse;

import org.resfas.internal.parallel.Team;

/**
 * A symmetric pattern with a full diagonal, split into its strict triangles, so that a sweep reads
 * only the half that it needs.
 */
public record Triangles(Groups whole, Groups lower, Groups upper, Schedule schedule) {
  public static Triangles of(Team team, Groups whole, Schedule schedule) {
    int n = whole.count();
    int[] start = whole.start();
    int[] columns = whole.items();
    int[] lowerStart = new int[n + 1];
    int[] upperStart = new int[n + 1];
    team.forRanges(
        n,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int k = start[i];
            while (columns[k] < i) {
              k++;
            }
            lowerStart[i + 1] = k - start[i];
          }
        });
    for (int i = 0; i < n; i++) {
      lowerStart[i + 1] += lowerStart[i];
      upperStart[i + 1] = start[i + 1] - lowerStart[i + 1] - (i + 1);
    }
    int[] lower = new int[lowerStart[n]];
    int[] upper = new int[upperStart[n]];
    team.forRanges(
        n,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            int k = start[i];
            for (int l = lowerStart[i]; l < lowerStart[i + 1]; l++) {
              lower[l] = columns[k++];
            }
            for (int u = upperStart[i]; u < upperStart[i + 1]; u++) {
              upper[u] = columns[++k];
            }
          }
        });
    return new Triangles(
        whole, new Groups(lowerStart, lower), new Groups(upperStart, upper), schedule);
  }

  public int size() {
    return whole.count();
  }

  /** Returns the place of a row's diagonal entry in the whole pattern. */
  public int diagonal(int row) {
    return whole.start()[row] + lower.size(row);
  }
}
