package org.resfas.internal.layout;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.resfas.internal.sparse.IndexGroups;

/**
 * Gives the vertices of one part their rows, by level scheduling (Anderson and Saad, 1989). A
 * vertex's <em>wavefront</em> is the length of the longest chain of earlier neighbours in its part
 * that leads to it, so the vertices of one wavefront do not touch. Rows go by wavefront, after one
 * slice of padding, and each wavefront is padded to whole slices.
 *
 * <p>In a regular graph a wavefront keeps the graph's order, so that columns are consecutive.
 * Otherwise it is sorted by the lengths of its rows, so that slots are full.
 *
 * <p>Parts that do not touch may be placed at the same time.
 */
final class PartLayout {
  /** The classes that the length of a row in one triangle falls into. */
  private static final int SIZES = 6;

  private final int[] start;
  private final int[] neighbours;
  private final boolean regular;
  private final int[] rowOf;

  /** Where rows are long, a class holds two lengths. */
  private final int classShift;

  /** From 1 up while a part is being placed, and otherwise 0. */
  private final int[] wavefrontOf;

  /** It writes to rowOf each vertex's row, counted from the first of its part. */
  PartLayout(IndexGroups graph, boolean regular, int[] rowOf) {
    start = graph.start();
    neighbours = graph.items();
    this.regular = regular;
    this.rowOf = rowOf;
    classShift = neighbours.length > (long) SIZES * rowOf.length ? 1 : 0;
    wavefrontOf = new int[rowOf.length];
  }

  /** Takes a part's vertices in rising order, and returns its number of rows. */
  int place(int[] vertices, boolean reversed) {
    int n = vertices.length;
    int[] keys = new int[n];
    int wavefronts = 0;
    for (int i = 0; i < n; i++) {
      keys[i] = number(vertices[i]);
      wavefronts = Math.max(wavefronts, wavefrontOf[vertices[i]]);
    }
    // Wavefronts that hardly fill a slice gain nothing by sorting.
    int shapes = regular || wavefronts > n / LANES ? 1 : SIZES * SIZES;
    int[] next = new int[shapes * wavefronts];
    for (int i = 0; i < n; i++) {
      int place = reversed ? wavefronts - wavefrontOf[vertices[i]] : wavefrontOf[vertices[i]] - 1;
      keys[i] = shapes * place + (shapes == 1 ? 0 : keys[i]);
      next[keys[i]]++;
    }
    int rows = toFirstRows(next, shapes);
    for (int i = 0; i < n; i++) {
      rowOf[vertices[i]] = next[keys[i]]++;
      wavefrontOf[vertices[i]] = 0;
    }
    return n == 0 ? 0 : rows;
  }

  /** Finds a vertex's wavefront, and returns the class of its row's shape. */
  private int number(int vertex) {
    int longest = 0;
    int earlier = 0;
    for (int k = start[vertex]; k < start[vertex + 1]; k++) {
      int wavefront = wavefrontOf[neighbours[k] < 0 ? vertex : neighbours[k]];
      longest = Math.max(longest, wavefront);
      earlier += -wavefront >>> 31;
    }
    wavefrontOf[vertex] = longest + 1;
    int below = Math.min(SIZES - 1, earlier >> classShift);
    int above = Math.min(SIZES - 1, (start[vertex + 1] - start[vertex] - earlier) >> classShift);
    // Every second class runs backwards, so that neighbouring ones are alike.
    return SIZES * below + (below % 2 == 0 ? above : SIZES - 1 - above);
  }

  /** Overwrites the count of each key with its first row, and returns the number of rows. */
  private static int toFirstRows(int[] counts, int shapes) {
    int row = LANES;
    for (int first = 0; first < counts.length; first += shapes) {
      for (int key = first; key < first + shapes; key++) {
        row += counts[key];
        counts[key] = row - counts[key];
      }
      row = (row + LANES - 1) / LANES * LANES;
    }
    return row;
  }
}
