package org.resfas.internal.graph;

import java.util.Arrays;

/** Each vertex's aggregate, numbered from 0 without gaps. */
public record Partition(int[] aggregateOf, int count) {
  /** A level that keeps more than this share of its vertices is not worth having. */
  private static final double LEAST_SHRINKING = 0.9;

  /** Returns whether the aggregates are so few that they are worth a level. */
  public boolean shrinks() {
    return count <= LEAST_SHRINKING * aggregateOf.length;
  }

  public static Partition of(int[] aggregateOf) {
    return new Partition(aggregateOf, Arrays.stream(aggregateOf).max().orElse(-1) + 1);
  }
}
