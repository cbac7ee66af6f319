package org.resfas.internal.spectral;

import org.resfas.internal.dense.Dense;
import org.resfas.internal.dense.PositiveDefinite;

/** A small problem, inverted outright. */
final class DenseGreen implements Green, Green.Builder {
  private final double[][] rows;

  DenseGreen(int nodeCount) {
    rows = Dense.square(nodeCount);
  }

  @Override
  public void add(int i, int j, double value) {
    rows[Math.min(i, j)][Math.max(i, j)] += value;
  }

  @Override
  public Green groundedAt(int node) {
    rows[node][node] = Green.grounded(rows[node][node]);
    return definite();
  }

  @Override
  public Green definite() {
    PositiveDefinite.invert(rows);
    return this;
  }

  @Override
  public double[] solve(int[] nodes, double[] loads) {
    double[] potentials = new double[rows.length];
    for (int k = 0; k < nodes.length; k++) {
      Dense.add(loads[k], rows[nodes[k]], potentials);
    }
    return potentials;
  }

  @Override
  public void addBlock(int[] nodes, double[][] matrix) {
    for (int i = 0; i < nodes.length; i++) {
      for (int j = 0; j < nodes.length; j++) {
        matrix[i][j] += rows[nodes[i]][nodes[j]];
      }
    }
  }
}
