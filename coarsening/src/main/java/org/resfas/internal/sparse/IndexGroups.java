package org.resfas.internal.sparse;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.resfas.internal.parallel.Team;

/** Lists of numbers, end to end: group g is {@code items[start[g]]} up to {@code start[g + 1]}. */
public record IndexGroups(int[] start, int[] items) {
  /** Groups the positions of {@code keys} by their key, in order. Negative keys are left out. */
  public static IndexGroups byKey(int[] keys, int groups) {
    return byKey(Team.serial(), keys, groups);
  }

  /** As {@link #byKey(int[], int)}. Each thread writes its own groups. */
  public static IndexGroups byKey(Team team, int[] keys, int groups) {
    return new CountingSort(team, keys, groups).sort();
  }

  /** Returns where each group starts, and the last one ends, if they have the given sizes. */
  public static int[] offsets(int groups, IntUnaryOperator size) {
    int[] start = new int[groups + 1];
    for (int g = 0; g < groups; g++) {
      start[g + 1] = Math.addExact(start[g], size.applyAsInt(g));
    }
    return start;
  }

  public int count() {
    return start.length - 1;
  }

  public int size(int group) {
    return start[group + 1] - start[group];
  }

  /** Returns each item's place within its group, if every number below a count is in one. */
  public int[] places(Team team, int itemCount) {
    int[] placeOf = new int[itemCount];
    team.forRanges(
        count(),
        Team.GRAIN / 16,
        (from, to) -> {
          for (int group = from; group < to; group++) {
            for (int k = start[group]; k < start[group + 1]; k++) {
              placeOf[items[k]] = k - start[group];
            }
          }
        });
    return placeOf;
  }

  /** Returns each group's sum of values that stand as the items do; 1 for an empty group. */
  public double[] sums(Team team, double[] values) {
    double[] sums = new double[count()];
    team.forRanges(
        sums.length,
        (from, to) -> {
          for (int group = from; group < to; group++) {
            double sum = size(group) == 0 ? 1 : 0;
            for (int k = start[group]; k < start[group + 1]; k++) {
              sum += values[k];
            }
            sums[group] = sum;
          }
        });
    return sums;
  }

  /** Returns a copy of one group. */
  public int[] get(int group) {
    return Arrays.copyOfRange(items, start[group], start[group + 1]);
  }
}
