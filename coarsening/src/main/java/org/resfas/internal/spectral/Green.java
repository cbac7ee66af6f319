package org.resfas.internal.spectral;

/**
 * The solution operator of a local Neumann problem. Loads must balance, and potentials are known
 * only up to a constant.
 */
interface Green {
  /** Collects a symmetric matrix, and then inverts or factors it. */
  interface Builder {
    /** Adds to entries (i, j) and (j, i), which are one entry if i equals j. */
    void add(int i, int j, double value);

    /** Ties one node to the ground, which makes the matrix definite and carries no flux. */
    Green groundedAt(int node);
  }

  /** Up to this many nodes, the whole inverse is cheaper than repeated solves. */
  int DENSE_SIZE = 400;

  static Builder builder(int nodeCount) {
    return nodeCount <= DENSE_SIZE ? new DenseGreen(nodeCount) : new SparseGreen(nodeCount);
  }

  /** Returns the potential of all nodes under loads on some. */
  double[] solve(int[] nodes, double[] loads);

  /** Adds to entry (i, j) of a matrix the potential at node i under a unit load on node j. */
  void addBlock(int[] nodes, double[][] matrix);
}
