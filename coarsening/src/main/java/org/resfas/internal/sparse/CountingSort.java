package org.resfas.internal.sparse;

import org.resfas.internal.parallel.Team;

/**
 * A stable, parallel counting sort of positions by their keys. Each thread owns a range of key
 * values, so no count is shared or merged. It reads only the runs of positions that hold such keys,
 * which in an orderly numbering is little more than its share.
 */
final class CountingSort {
  /** Takes those of a run of positions whose keys lie from {@code low} up to {@code high}. */
  @FunctionalInterface
  private interface Pass {
    void run(int from, int to, int low, int high);
  }

  /** The positions that are read or skipped together. */
  private static final int RUN = 64;

  private final Team team;
  private final int[] keys;
  private final int groups;

  /** By run, its least and its greatest key. Negative ones do not count. */
  private final int[] least;

  private final int[] greatest;

  /** Entry g + 1 is in turn the size of group g, the next free place in it, and its end. */
  private final int[] start;

  CountingSort(Team team, int[] keys, int groups) {
    this.team = team;
    this.keys = keys;
    this.groups = groups;
    least = new int[(keys.length + RUN - 1) / RUN];
    greatest = new int[least.length];
    start = new int[groups + 1];
  }

  /** May be called once. */
  IndexGroups sort() {
    team.forRanges(least.length, Team.GRAIN / RUN, this::findBounds);
    scan(this::count);
    int total = 0;
    for (int g = 1; g <= groups; g++) {
      int size = start[g];
      start[g] = total;
      total += size;
    }
    int[] items = new int[total];
    scan((from, to, low, high) -> fill(items, from, to, low, high));
    return new IndexGroups(start, items);
  }

  private void findBounds(int firstRun, int endRun) {
    for (int run = firstRun; run < endRun; run++) {
      findBounds(run);
    }
  }

  private void findBounds(int run) {
    int min = Integer.MAX_VALUE;
    int max = -1;
    for (int i = RUN * run, end = Math.min(keys.length, i + RUN); i < end; i++) {
      int key = keys[i];
      min = Math.min(min, key < 0 ? min : key);
      max = Math.max(max, key);
    }
    least[run] = min;
    greatest[run] = max;
  }

  private void scan(Pass pass) {
    int pieces = Math.min(team.pieces(keys.length, Team.GRAIN), Math.max(1, groups));
    team.forEach(
        pieces,
        piece -> {
          int low = Team.cut(groups, pieces, piece);
          int high = Team.cut(groups, pieces, piece + 1);
          for (int run = 0; run < least.length; run++) {
            if (least[run] < high && greatest[run] >= low) {
              pass.run(RUN * run, Math.min(keys.length, RUN * run + RUN), low, high);
            }
          }
        });
  }

  private void count(int from, int to, int low, int high) {
    for (int i = from; i < to; i++) {
      if (keys[i] >= low && keys[i] < high) {
        start[keys[i] + 1]++;
      }
    }
  }

  private void fill(int[] items, int from, int to, int low, int high) {
    for (int i = from; i < to; i++) {
      if (keys[i] >= low && keys[i] < high) {
        items[start[keys[i] + 1]++] = i;
      }
    }
  }
}
