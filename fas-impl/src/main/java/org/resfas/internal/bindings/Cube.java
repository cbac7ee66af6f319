package org.resfas.internal.bindings;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.resfas.internal.graph.CubeGraph;

/** A cube of random rock, to exercise the solver on. Connections lead from cells a to cells b. */
record Cube(int cells, int[] a, int[] b, double[] transmissibilities) {
  static Cube of(int side) {
    int[] ends = CubeGraph.ends(side);
    int links = ends.length / 2;
    return new Cube(
        side * side * side,
        IntStream.range(0, links).map(link -> ends[2 * link]).toArray(),
        IntStream.range(0, links).map(link -> ends[2 * link + 1]).toArray(),
        new Random(1).doubles(links, 1, 30).toArray());
  }

  /** Returns the rows of a matrix's triplets: one for each cell, and four for each connection. */
  int[] rows() {
    return join(IntStream.range(0, cells).toArray(), a, b, a, b);
  }

  int[] columns() {
    return join(IntStream.range(0, cells).toArray(), a, b, b, a);
  }

  /**
   * Returns their values, with a given pressure beside the first cell.
   *
   * @param open the share of the connections that conduct
   */
  double[] values(double storage, double skew, double open) {
    int count = a.length;
    double[] values = new double[cells + 4 * count];
    Arrays.fill(values, 0, cells, storage);
    values[0] += 10;
    for (int k = 0; k < 2 * count; k++) {
      double conductance = k % count < open * count ? transmissibilities[k % count] : 0;
      values[cells + k] = conductance * (k < count ? 1 + skew * (k % 3) : 1);
      values[cells + 2 * count + k] = -values[cells + k];
    }
    return values;
  }

  double[] ones() {
    double[] ones = new double[cells];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static int[] join(int[]... parts) {
    return Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
  }
}
