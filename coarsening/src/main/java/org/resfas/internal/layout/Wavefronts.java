package org.resfas.internal.layout;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.Arrays;
import java.util.BitSet;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;
import org.resfas.internal.sparse.Ordering;
import org.resfas.internal.sparse.SweepSchedule;

/**
 * A graph's vertices as the rows of a matrix, such that no two rows of a slice are coupled.
 *
 * <p>A vertex's wavefront is the length of the longest chain of earlier neighbours that leads to
 * it, so the vertices of one wavefront do not touch. Rows go by wavefront, and within one in the
 * graph's order. Each wavefront is padded to whole slices, and a slice of padding stands before
 * each block and after the last, so that vector loads and stores may overshoot.
 *
 * @param rowOf the row of each vertex
 * @param vertexOf the vertex of each row, or {@link #PADDING}
 * @param schedule the blocks of rows that threads may sweep at the same time
 */
public record Wavefronts(int[] rowOf, int[] vertexOf, SweepSchedule schedule) {
  public static final int PADDING = -1;

  /** With more neighbours than this on average, a graph has no consecutive columns to preserve. */
  private static final int IRREGULAR_DEGREE = 8;

  /** The classes that the length of a row in one triangle falls into, two lengths to each. */
  private static final int SIZES = 6;

  public static Wavefronts of(Team team, Graph graph) {
    int[] wavefrontOf = number(graph);
    int count = 0;
    for (int wavefront : wavefrontOf) {
      count = Math.max(count, wavefront + 1);
    }
    boolean irregular =
        graph.neighbours().items().length > IRREGULAR_DEGREE * (long) graph.vertexCount();
    int[] order =
        irregular
            ? Groups.byKey(
                    team,
                    byShape(team, graph, wavefrontOf),
                    Math.multiplyExact(SIZES * SIZES, count))
                .items()
            : Groups.byKey(team, wavefrontOf, count).items();
    Ordering ordering =
        Ordering.inBlocks(team, graph.neighbours(), order, graph.solitary().stream().toArray());
    return pad(team, ordering, wavefrontOf);
  }

  public int rowCount() {
    return vertexOf.length;
  }

  /** Returns each vertex's wavefront. Solitary vertices come last. */
  private static int[] number(Graph graph) {
    int[] wavefrontOf = new int[graph.vertexCount()];
    int[] start = graph.neighbours().start();
    int[] neighbours = graph.neighbours().items();
    BitSet solitary = graph.solitary();
    int last = 0;
    solitary.stream().forEach(v -> wavefrontOf[v] = -1);
    for (int v = 0; v < wavefrontOf.length; v++) {
      int wavefront = wavefrontOf[v];
      for (int k = start[v]; wavefront >= 0 && k < start[v + 1]; k++) {
        int other = neighbours[k];
        if (other >= 0 && other < v) {
          wavefront = Math.max(wavefront, wavefrontOf[other] + 1);
        }
      }
      wavefrontOf[v] = wavefront;
      last = Math.max(last, wavefront);
    }
    for (int v = solitary.nextSetBit(0); v >= 0; v = solitary.nextSetBit(v + 1)) {
      wavefrontOf[v] = last + 1;
    }
    return wavefrontOf;
  }

  /** Returns keys that sort each wavefront by the lengths of its rows, so that slots are fuller. */
  private static int[] byShape(Team team, Graph graph, int[] wavefrontOf) {
    Groups neighbours = graph.neighbours();
    int[] keys = new int[wavefrontOf.length];
    team.forRanges(
        keys.length,
        (from, to) -> {
          for (int v = from; v < to; v++) {
            int earlier = 0;
            for (int k = neighbours.start()[v]; k < neighbours.start()[v + 1]; k++) {
              earlier += (neighbours.items()[k] - v) >>> 31;
            }
            int below = Math.min(SIZES - 1, earlier / 2);
            int above = Math.min(SIZES - 1, (neighbours.size(v) - earlier) / 2);
            keys[v] =
                (wavefrontOf[v] * SIZES + below) * SIZES
                    + (below % 2 == 0 ? above : SIZES - 1 - above);
          }
        });
    return keys;
  }

  private static Wavefronts pad(Team team, Ordering ordering, int[] wavefrontOf) {
    int[] order = ordering.order();
    int[] offsetOf = new int[order.length];
    int[][] phases = ordering.schedule().phases();
    int[][] padded = new int[phases.length][];
    int rows = 0;
    for (int phase = 0; phase < phases.length; phase++) {
      int[] bounds = phases[phase];
      int[] starts = new int[bounds.length];
      team.forEach(
          bounds.length - 1,
          block ->
              starts[block + 1] =
                  place(order, wavefrontOf, bounds[block], bounds[block + 1], offsetOf));
      starts[0] = rows;
      for (int block = 1; block < starts.length; block++) {
        starts[block] += starts[block - 1];
      }
      rows = starts[starts.length - 1];
      padded[phase] = starts;
    }

    int[] rowOf = wavefrontOf;
    int[] vertexOf = new int[rows + LANES];
    Arrays.fill(vertexOf, PADDING);
    for (int phase = 0; phase < phases.length; phase++) {
      int[] bounds = phases[phase];
      int[] starts = padded[phase];
      team.forEach(
          bounds.length - 1,
          block -> {
            for (int k = bounds[block]; k < bounds[block + 1]; k++) {
              int row = starts[block] + offsetOf[k];
              rowOf[order[k]] = row;
              vertexOf[row] = order[k];
            }
          });
    }
    return new Wavefronts(rowOf, vertexOf, new SweepSchedule(padded));
  }

  /** Gives a block's vertices their offsets within it, and returns its padded length. */
  private static int place(int[] order, int[] wavefrontOf, int from, int to, int[] offsetOf) {
    int offset = LANES;
    for (int k = from, present = -1; k < to; k++) {
      if (wavefrontOf[order[k]] != present) {
        present = wavefrontOf[order[k]];
        offset = wholeSlices(offset);
      }
      offsetOf[k] = offset++;
    }
    return wholeSlices(offset);
  }

  private static int wholeSlices(int rows) {
    return (rows + LANES - 1) / LANES * LANES;
  }
}
