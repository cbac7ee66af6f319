package org.resfas.internal.layout;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.Arrays;
import java.util.BitSet;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;
import org.resfas.internal.sparse.Ordering;
import org.resfas.internal.sparse.Schedule;

/**
 * A graph's vertices as the rows of a matrix, such that no two rows of a slice are coupled.
 *
 * <p>A vertex's wavefront is the length of the longest chain of earlier neighbours that leads to
 * it, so the vertices of one wavefront do not touch. Rows go by wavefront, and within one in the
 * graph's order. Each wavefront is padded to whole slices, and the first and last slices are all
 * padding, so that a vector load may overshoot.
 *
 * @param rowOf the row of each vertex
 * @param vertexOf the vertex of each row, or {@link #PADDING}
 * @param wavefrontOf the wavefront of each slice
 * @param schedule the blocks of rows that threads may sweep at the same time
 */
public record Wavefronts(int[] rowOf, int[] vertexOf, int[] wavefrontOf, Schedule schedule) {
  public static final int PADDING = -1;

  /**
   * Numbers a graph's vertices.
   *
   * @param earliest for each vertex, the least wavefront that it may have. It is overwritten
   */
  public static Wavefronts of(Team team, Graph graph, int[] earliest) {
    int[] wavefrontOf = earliest;
    int count = number(graph, wavefrontOf);
    int[] order = Groups.byKey(team, wavefrontOf, count).items();
    Ordering ordering =
        Ordering.inBlocks(team, graph.neighbours(), order, graph.solitary().stream().toArray());
    return pad(team, ordering, wavefrontOf);
  }

  /** Returns the wavefront of a vertex. */
  public int wavefront(int vertex) {
    return wavefrontOf[rowOf[vertex] / LANES];
  }

  public int rowCount() {
    return vertexOf.length;
  }

  /**
   * Raises each vertex's wavefront as far as needed, and returns their number. Solitary vertices
   * come last.
   */
  private static int number(Graph graph, int[] wavefrontOf) {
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
    return last + 2;
  }

  private static Wavefronts pad(Team team, Ordering ordering, int[] wavefrontOf) {
    int[] order = ordering.order();
    int[] offsetOf = new int[order.length];
    int[][] phases = ordering.schedule().phases();
    int[][] padded = new int[phases.length][];
    int rows = LANES;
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
    int[] bySlice = new int[vertexOf.length / LANES];
    for (int phase = 0; phase < phases.length; phase++) {
      int[] bounds = phases[phase];
      int[] starts = padded[phase];
      team.forEach(
          bounds.length - 1,
          block -> {
            for (int k = bounds[block]; k < bounds[block + 1]; k++) {
              int row = starts[block] + offsetOf[k];
              bySlice[row / LANES] = wavefrontOf[order[k]];
              rowOf[order[k]] = row;
              vertexOf[row] = order[k];
            }
          });
    }
    return new Wavefronts(rowOf, vertexOf, bySlice, new Schedule(padded));
  }

  /** Gives a block's vertices their offsets within it, and returns its padded length. */
  private static int place(int[] order, int[] wavefrontOf, int from, int to, int[] offsetOf) {
    int offset = 0;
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
