package org.resfas.internal.spectral;

/**
 * The solution operator of a local Neumann problem. Loads must balance, and potentials are known
 * only up to a constant.
 */
interface Green {
  /** Collects a symmetric matrix. */
  interface Entries {
    /** Adds to entries (i, j) and (j, i), which are one entry if i equals j. */
    void add(int i, int j, double value);
  }

  /** Collects a matrix, and then inverts or factors it. */
  interface Builder extends Entries {
    /** Finishes a matrix that is definite as it stands. */
    Green definite();

    /** Ties one node to the ground, which makes the matrix definite and carries no flux. */
    Green groundedAt(int node);
  }

  /** Up to this many nodes, the whole inverse is cheaper than repeated solves. */
  int DENSE_SIZE = 400;

  static Builder builder(int nodeCount) {
    return nodeCount <= DENSE_SIZE ? new DenseGreen(nodeCount) : new SparseGreen(nodeCount);
  }

  /** Returns what a diagonal entry becomes when its node is tied to the ground. */
  static double grounded(double diagonal) {
    return diagonal > 0 ? 2 * diagonal : 1e100;
  }

  /** Returns the potential of all nodes under loads on some. */
  double[] solve(int[] nodes, double[] loads);

  /** Adds to entry (i, j) of a matrix the potential at node i under a unit load on node j. */
  void addBlock(int[] nodes, double[][] matrix);
}
