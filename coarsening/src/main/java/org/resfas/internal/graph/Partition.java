package org.resfas.internal.graph;

import java.util.Arrays;

/** Each vertex's aggregate, numbered from 0 without gaps. */
public record Partition(int[] aggregateOf, int count) {
  public static Partition of(int[] aggregateOf) {
    return new Partition(aggregateOf, Arrays.stream(aggregateOf).max().orElse(-1) + 1);
  }
}
