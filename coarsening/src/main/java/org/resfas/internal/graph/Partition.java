package org.resfas.internal.graph;

import java.util.Arrays;
import org.resfas.internal.sparse.Schedule;

/**
 * Each vertex's aggregate, numbered from 0 without gaps.
 *
 * @param schedule the blocks of aggregates that a sweep may visit in parallel
 */
public record Partition(int[] aggregateOf, int count, Schedule schedule) {
  /** Returns a given partition, as one block. */
  public static Partition of(int[] aggregateOf) {
    int count = Arrays.stream(aggregateOf).max().orElse(-1) + 1;
    return new Partition(aggregateOf, count, new Schedule(new int[][] {{0, count}}));
  }
}
