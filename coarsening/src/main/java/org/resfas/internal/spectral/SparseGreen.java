package org.resfas.internal.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.R064CSC;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * A large problem, factored by ojAlgo's sparse LDL'. Leaves are eliminated first, and hubs last.
 */
final class SparseGreen implements Green, Green.Builder {
  private final int[] rank;
  private final SparseQDLDL factors = new SparseQDLDL();
  private int[] rows = new int[1024];
  private int[] columns = new int[rows.length];
  private double[] values = new double[rows.length];
  private int size;

  SparseGreen(int nodeCount) {
    rank = new int[nodeCount];
  }

  @Override
  public void add(int i, int j, double value) {
    if (size == rows.length) {
      resize(2 * size);
    }
    rows[size] = i;
    columns[size] = j;
    values[size++] = value;
  }

  @Override
  public Green groundedAt(int node) {
    double diagonal = 0;
    for (int k = 0; k < size; k++) {
      diagonal += rows[k] == node && columns[k] == node ? values[k] : 0;
    }
    add(node, node, diagonal);
    return definite();
  }

  @Override
  public Green definite() {
    int n = rank.length;
    rankByDegree();
    int[] later = new int[size];
    Arrays.setAll(later, k -> Math.max(rank[rows[k]], rank[columns[k]]));
    IndexGroups entries = IndexGroups.byKey(later, n);
    // The rows of the lower triangle are the columns of the upper one, which ojAlgo reads.
    SparseMatrix lower =
        SparseMatrix.ofRows(
            Team.serial(),
            n,
            n,
            (i, row) -> {
              for (int k : entries.get(i)) {
                row.add(Math.min(rank[rows[k]], rank[columns[k]]), values[k]);
              }
            });
    resize(0);
    if (!factors.factor(new R064CSC(n, n, lower.values(), lower.columns(), lower.start()))) {
      throw new ArithmeticException("a local problem of " + n + " unknowns is singular");
    }
    return this;
  }

  @Override
  public double[] solve(int[] nodes, double[] loads) {
    double[] ranked = new double[rank.length];
    for (int k = 0; k < nodes.length; k++) {
      ranked[rank[nodes[k]]] += loads[k];
    }
    factors.ftran(ranked);
    double[] potentials = new double[rank.length];
    Arrays.setAll(potentials, node -> ranked[rank[node]]);
    return potentials;
  }

  @Override
  public void addBlock(int[] nodes, double[][] matrix) {
    for (int i = 0; i < nodes.length; i++) {
      double[] potentials = solve(new int[] {nodes[i]}, new double[] {1});
      for (int j = 0; j < nodes.length; j++) {
        matrix[i][j] += potentials[nodes[j]];
      }
    }
  }

  private void rankByDegree() {
    int[] degree = new int[rank.length];
    for (int k = 0; k < size; k++) {
      degree[rows[k]]++;
      degree[columns[k]]++;
    }
    Integer[] order = IntStream.range(0, rank.length).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingInt(node -> degree[node]));
    for (int place = 0; place < order.length; place++) {
      rank[order[place]] = place;
    }
  }

  private void resize(int capacity) {
    rows = Arrays.copyOf(rows, capacity);
    columns = Arrays.copyOf(columns, capacity);
    values = Arrays.copyOf(values, capacity);
  }
}
