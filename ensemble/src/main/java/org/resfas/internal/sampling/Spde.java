package org.resfas.internal.sampling;

import java.io.Serializable;
import java.util.Arrays;
import org.resfas.internal.jobs.Fingerprint;
import org.resfas.internal.level.TwoPointLevel;

/**
 * The equation theta - laplace(theta) = g W for white noise W, in coordinates whose unit is each
 * axis's correlation length. In free space, the covariance at a distance r is variance * exp(-r) in
 * 3D, for g^2 = 8 pi variance, and variance * r K1(r) in 2D, for g^2 = 4 pi variance.
 *
 * @param cells the two cells of each connection in turn
 * @param indices by axis and cell, the place in the grid
 * @param sizes by axis and cell, in those coordinates
 */
public record Spde(int[] cells, int[][] indices, double[][] sizes, double variance)
    implements Serializable {
  /**
   * A closed side would double the variance. With d theta / dn = -beta theta, a plane side has that
   * of free space for these beta, in 2D and 3D.
   */
  private static final double[] ROBIN = {0.55, 1};

  public int cellCount() {
    return sizes[0].length;
  }

  /** Returns the operator's diffusion, with one boundary edge for each cell's outer sides. */
  TwoPointLevel level() {
    double[] volumes = volumes();
    int[][] neighbours = new int[sizes.length][cellCount()];
    EdgeList edges = new EdgeList();
    for (int c = 0; c < cells.length / 2; c++) {
      int a = cells[2 * c];
      int b = cells[2 * c + 1];
      int axis = axisBetween(a, b);
      double[] size = sizes[axis];
      edges.addInner(
          a, b, size[a] * size[a] / (2 * volumes[a]), size[b] * size[b] / (2 * volumes[b]));
      neighbours[axis][a]++;
      neighbours[axis][b]++;
    }
    for (int cell = 0; cell < cellCount(); cell++) {
      double conductance = 0;
      for (int axis = 0; axis < sizes.length; axis++) {
        double area = Math.max(0, 2 - neighbours[axis][cell]) * volumes[cell] / sizes[axis][cell];
        conductance += area / (sizes[axis][cell] / 2 + 1 / ROBIN[sizes.length - 2]);
      }
      if (conductance > 0) {
        edges.addBoundary(cell, 0, 1 / conductance);
      }
    }
    return edges.level(cellCount());
  }

  double[] volumes() {
    double[] volumes = new double[cellCount()];
    Arrays.fill(volumes, 1);
    for (double[] size : sizes) {
      Arrays.setAll(volumes, cell -> volumes[cell] * size[cell]);
    }
    return volumes;
  }

  /** Returns the standard deviation of the integral of g W over each of some volumes. */
  double[] amplitudes(double[] volumes) {
    double squared = (sizes.length == 2 ? 4 : 8) * Math.PI * variance;
    return Arrays.stream(volumes).map(volume -> Math.sqrt(squared * volume)).toArray();
  }

  Fingerprint addTo(Fingerprint print) {
    Arrays.stream(sizes).forEach(print::add);
    Arrays.stream(indices).forEach(print::add);
    return print.add(cells).add(new double[] {variance});
  }

  /** Returns the first axis on which two cells differ: across a fault, layers differ as well. */
  private int axisBetween(int a, int b) {
    int axis = 0;
    while (axis < indices.length - 1 && indices[axis][a] == indices[axis][b]) {
      axis++;
    }
    return axis;
  }
}
