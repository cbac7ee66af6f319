package org.resfas.internal.runner.solve;

import java.util.List;
import java.util.stream.IntStream;
import org.resfas.api.Hierarchy;

/**
 * What is kept of a hierarchy once its solver is closed.
 *
 * @param sizes the levels, finest first
 * @param aggregates for each coarse level, each cell's aggregate; empty unless it was asked for
 */
public record Levels(
    List<Hierarchy.Level> sizes,
    double operatorComplexity,
    String blas,
    String kernels,
    List<int[]> aggregates) {
  /** Copies what a hierarchy tells. */
  public static Levels of(Hierarchy hierarchy, boolean withAggregates) {
    int count = withAggregates ? hierarchy.levels().size() : 1;
    return new Levels(
        hierarchy.levels(),
        hierarchy.operatorComplexity(),
        hierarchy.blas(),
        hierarchy.kernels(),
        IntStream.range(1, count).mapToObj(hierarchy::aggregates).toList());
  }
}
