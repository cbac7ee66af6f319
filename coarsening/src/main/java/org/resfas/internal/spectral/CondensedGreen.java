package org.resfas.internal.spectral;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.resfas.internal.dense.Dense;
import org.resfas.internal.dense.PositiveDefinite;

/**
 * A large sum of dense elements, most of whose nodes are private to one of them, as a hub's are.
 * With A the private block of an element and B its coupling to the shared nodes, each A is inverted
 * alone, and only the sum of the Schur complements is factored.
 */
final class CondensedGreen implements Green {
  /**
   * One element, whose private nodes are numbered in a row.
   *
   * @param shared its shared nodes, counted from the first of the patch
   * @param inverse A^-1
   * @param responses -A^-1 B: the private potentials under a unit potential on each shared node
   */
  private record Block(int first, int[] shared, double[][] inverse, double[][] responses) {}

  private final int privateCount;
  private final int sharedCount;
  private final Block[] blocks;
  private final int[] blockOf;
  private final Green schur;

  /** Gives the matrix of each element. */
  interface Elements {
    void write(int element, Green.Entries matrix);
  }

  /**
   * Factors a patch whose private nodes come first.
   *
   * @param nodes those of each element
   * @param links writes further entries, between shared nodes
   * @param ground a private node
   */
  CondensedGreen(
      int[][] nodes,
      int privateCount,
      int nodeCount,
      Elements elements,
      Consumer<Green.Entries> links,
      int ground) {
    this.privateCount = privateCount;
    sharedCount = nodeCount - privateCount;
    blocks = new Block[nodes.length];
    blockOf = new int[privateCount];
    Green.Builder builder = Green.builder(sharedCount);
    int[] placeOf = new int[nodeCount];
    for (int element = 0; element < nodes.length; element++) {
      int[] sorted = Arrays.stream(nodes[element]).sorted().toArray();
      for (int place = 0; place < sorted.length; place++) {
        placeOf[sorted[place]] = place;
      }
      double[][] upper = Dense.square(sorted.length);
      elements.write(
          element,
          (i, j, value) -> upper[placeOf[Math.min(i, j)]][placeOf[Math.max(i, j)]] += value);
      int place = Arrays.binarySearch(sorted, ground);
      if (place >= 0) {
        upper[place][place] = Green.grounded(upper[place][place]);
      }
      blocks[element] = condense(sorted, upper, builder);
      Arrays.fill(blockOf, sorted[0], sorted[0] + blocks[element].inverse.length, element);
    }
    links.accept((i, j, value) -> builder.add(i - privateCount, j - privateCount, value));
    schur = builder.definite();
  }

  @Override
  public double[] solve(int[] nodes, double[] loads) {
    double[] potentials = new double[privateCount + sharedCount];
    double[] passed = new double[sharedCount];
    for (int k = 0; k < nodes.length; k++) {
      passOn(nodes[k], loads[k], passed);
      if (nodes[k] < privateCount) {
        Block block = blocks[blockOf[nodes[k]]];
        double[] row = block.inverse[nodes[k] - block.first];
        for (int i = 0; i < row.length; i++) {
          potentials[block.first + i] += loads[k] * row[i];
        }
      }
    }
    double[] shared = solveShared(passed);
    for (int node = 0; node < potentials.length; node++) {
      potentials[node] += response(node, shared);
    }
    return potentials;
  }

  @Override
  public void addBlock(int[] nodes, double[][] matrix) {
    for (int i = 0; i < nodes.length; i++) {
      double[] passed = new double[sharedCount];
      passOn(nodes[i], 1, passed);
      double[] shared = solveShared(passed);
      for (int j = 0; j < nodes.length; j++) {
        matrix[i][j] += response(nodes[j], shared);
        if (Math.max(nodes[i], nodes[j]) < privateCount && blockOf[nodes[i]] == blockOf[nodes[j]]) {
          Block block = blocks[blockOf[nodes[i]]];
          matrix[i][j] += block.inverse[nodes[i] - block.first][nodes[j] - block.first];
        }
      }
    }
  }

  private Block condense(int[] sorted, double[][] upper, Green.Entries schur) {
    int[] shared =
        Arrays.stream(sorted).map(node -> node - privateCount).filter(s -> s >= 0).toArray();
    int own = sorted.length - shared.length;
    double[][] inverse = new double[own][];
    double[][] coupling = new double[own][];
    Arrays.setAll(inverse, i -> Arrays.copyOf(upper[i], own));
    Arrays.setAll(coupling, i -> Arrays.copyOfRange(upper[i], own, sorted.length));
    PositiveDefinite.invert(inverse);
    double[][] responses = new double[own][shared.length];
    double[][] passed = Dense.square(shared.length);
    for (int i = 0; i < own; i++) {
      for (int k = 0; k < own; k++) {
        Dense.add(-inverse[i][k], coupling[k], responses[i]);
      }
      for (int s = 0; s < shared.length; s++) {
        Dense.add(coupling[i][s], responses[i], passed[s]);
      }
    }
    for (int s = 0; s < shared.length; s++) {
      for (int t = s; t < shared.length; t++) {
        schur.add(shared[s], shared[t], upper[own + s][own + t] + passed[s][t]);
      }
    }
    return new Block(sorted[0], shared, inverse, responses);
  }

  /** Adds what the shared nodes feel of a load. */
  private void passOn(int node, double load, double[] passed) {
    if (node >= privateCount) {
      passed[node - privateCount] += load;
      return;
    }
    Block block = blocks[blockOf[node]];
    for (int s = 0; s < block.shared.length; s++) {
      passed[block.shared[s]] += load * block.responses[node - block.first][s];
    }
  }

  /** Returns what a node feels of the shared potentials. */
  private double response(int node, double[] shared) {
    if (node >= privateCount) {
      return shared[node - privateCount];
    }
    Block block = blocks[blockOf[node]];
    double[] row = block.responses[node - block.first];
    double sum = 0;
    for (int s = 0; s < row.length; s++) {
      sum += row[s] * shared[block.shared[s]];
    }
    return sum;
  }

  private double[] solveShared(double[] loads) {
    int[] loaded = IntStream.range(0, sharedCount).filter(s -> loads[s] != 0).toArray();
    return schur.solve(loaded, Arrays.stream(loaded).mapToDouble(s -> loads[s]).toArray());
  }
}
