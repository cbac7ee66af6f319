package org.resfas.ensemble;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resfas.api.Grid;
import org.resfas.internal.sampling.FineField;
import org.resfas.internal.sampling.Spde;

/**
 * A Gaussian field of mean zero, whose exponential multiplies the permeability. With r the distance
 * in units of each axis's correlation length, the correlation is exp(-r) in 3D and r K1(r) in 2D.
 * Cells should be several times smaller than those lengths. Immutable.
 */
public final class RandomField {
  final Spde spde;

  private RandomField(Spde spde) {
    this.spde = spde;
  }

  /**
   * Makes a field that spreads along the open connections of a grid.
   *
   * @param cellIndices i, j and perhaps k of the cells, counted from 0: by axis, and then by cell
   * @param cellSizes their sizes, likewise
   * @param lengths the correlation length along each axis
   */
  public static RandomField of(
      Grid grid, int[][] cellIndices, double[][] cellSizes, double variance, double... lengths) {
    int n = cellSizes.length;
    require(n == 2 || n == 3, "a field needs cell sizes along 2 or 3 axes, but has " + n);
    require(
        lengths.length == n,
        "a field in " + n + "D needs " + n + " correlation lengths, but has " + lengths.length);
    require(
        variance >= 0 && Double.isFinite(variance),
        "the variance must be finite and not negative, but is " + variance);
    require(
        cellIndices.length == n
            && Arrays.stream(cellIndices).allMatch(indices -> indices.length == grid.cellCount())
            && Arrays.stream(cellIndices).flatMapToInt(Arrays::stream).allMatch(i -> i >= 0),
        "each cell needs an index of 0 or more along each axis");
    double[][] sizes = new double[n][];
    for (int axis = 0; axis < n; axis++) {
      double length = lengths[axis];
      require(
          length > 0 && Double.isFinite(length),
          "a correlation length must be positive and finite, but one is " + length);
      sizes[axis] = Arrays.stream(cellSizes[axis]).map(size -> size / length).toArray();
      require(
          sizes[axis].length == grid.cellCount()
              && Arrays.stream(sizes[axis]).allMatch(size -> size > 1e-30 && size < 1e30),
          "each cell needs a positive size along each axis, within 1e30 of the correlation length");
    }
    int[] open =
        IntStream.range(0, grid.connectionCount())
            .filter(c -> grid.halfTransmissibilityA(c) > 0 && grid.halfTransmissibilityB(c) > 0)
            .toArray();
    int[] cells =
        Arrays.stream(open).flatMap(c -> IntStream.of(grid.cellA(c), grid.cellB(c))).toArray();
    int[][] indices = Arrays.stream(cellIndices).map(int[]::clone).toArray(int[][]::new);
    return new RandomField(new Spde(cells, indices, sizes, variance));
  }

  /** Returns each cell's value in the sample that {@link MonteCarlo} draws on its finest level. */
  public double[] sample(long seed, long index) {
    return new FineField(spde).sample(seed, index);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
