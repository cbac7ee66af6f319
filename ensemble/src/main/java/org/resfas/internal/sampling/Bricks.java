package org.resfas.internal.sampling;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Components;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Partition;

/**
 * Aggregates that are the connected pieces of ever larger bricks of cells. A brick doubles along
 * the axis on which it spans the fewest correlation lengths, so the field varies little inside it.
 * Bricks have half as many faces as aggregates from matching, which makes their levels far cheaper.
 */
final class Bricks {
  private final int[][] indices;
  private final double[] spans;
  private final int[] highest;
  private final int[] doublings;

  /** One cell of each vertex of the last level. */
  private int[] cells;

  Bricks(Spde spde) {
    indices = spde.indices();
    spans =
        Arrays.stream(spde.sizes()).mapToDouble(s -> Arrays.stream(s).sum() / s.length).toArray();
    highest = Arrays.stream(indices).mapToInt(i -> Arrays.stream(i).max().orElse(0)).toArray();
    doublings = new int[spans.length];
    cells = IntStream.range(0, spde.cellCount()).toArray();
  }

  /** Returns the aggregates of the last level's graph, for bricks that are a factor larger. */
  Partition next(Graph graph, int factor) {
    for (int size = 1; size * Math.sqrt(2) < factor; size *= 2) {
      grow();
    }
    Map<List<Integer>, Integer> bricks = new HashMap<>();
    int[] labels = new int[cells.length];
    Arrays.setAll(labels, v -> bricks.computeIfAbsent(brickOf(cells[v]), added -> bricks.size()));
    Components pieces = Components.of(graph, labels);
    int[] finer = cells;
    cells = new int[pieces.count()];
    for (int v = 0; v < finer.length; v++) {
      cells[pieces.labels()[v]] = finer[v];
    }
    return Partition.of(pieces.labels());
  }

  private void grow() {
    IntStream.range(0, spans.length)
        .filter(axis -> highest[axis] >> doublings[axis] > 0)
        .reduce((a, b) -> span(b) < span(a) ? b : a)
        .ifPresent(axis -> doublings[axis]++);
  }

  private double span(int axis) {
    return Math.scalb(spans[axis], doublings[axis]);
  }

  private List<Integer> brickOf(int cell) {
    return IntStream.range(0, spans.length)
        .mapToObj(a -> indices[a][cell] >> doublings[a])
        .toList();
  }
}
