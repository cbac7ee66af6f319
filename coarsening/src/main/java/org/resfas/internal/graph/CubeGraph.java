package org.resfas.internal.graph;

import java.util.stream.IntStream;

/** The links of a cube of cells, for the runs that get the solver's loops compiled. */
public final class CubeGraph {
  private CubeGraph() {}

  /** Returns the two cells of each link in turn, as {@link Graph#ends} has them. */
  public static int[] ends(int side) {
    int cells = side * side * side;
    IntStream.Builder ends = IntStream.builder();
    for (int cell = 0; cell < cells; cell++) {
      for (int stride = 1; stride < cells; stride *= side) {
        if (cell / stride % side < side - 1) {
          ends.add(cell).add(cell + stride);
        }
      }
    }
    return ends.build().toArray();
  }
}
