package org.resfas.internal.grid;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The connected pairs of cells, in order, each once and with its lower cell first. */
public final class CellPairs {
  private long[] pairs;
  private double[] transmissibilities;
  private int count;

  /** Adds up the connections of each pair, in the deck's units. */
  public CellPairs(Reservoir reservoir) {
    pairs = new long[3 * reservoir.cells().count() + 1];
    transmissibilities = new double[pairs.length];
    double darcy = reservoir.units().darcy();
    reservoir.connections(
        (a, b, halfA, halfB) ->
            add((long) Math.min(a, b) << 32 | Math.max(a, b), darcy / (1 / halfA + 1 / halfB)));
    if (!isInOrder()) {
      sortAndMerge();
    }
  }

  /** Returns the number of pairs. */
  public int count() {
    return count;
  }

  /** Returns a pair's lower cell. */
  public int first(int pair) {
    return (int) (pairs[pair] >> 32);
  }

  /** Returns a pair's higher cell. */
  public int second(int pair) {
    return (int) pairs[pair];
  }

  /** Returns a pair's transmissibility. */
  public double transmissibility(int pair) {
    return transmissibilities[pair];
  }

  private void add(long pair, double transmissibility) {
    if (count == pairs.length) {
      pairs = Arrays.copyOf(pairs, count + count / 2);
      transmissibilities = Arrays.copyOf(transmissibilities, pairs.length);
    }
    pairs[count] = pair;
    transmissibilities[count++] = transmissibility;
  }

  private boolean isInOrder() {
    return IntStream.range(1, count).allMatch(pair -> pairs[pair - 1] < pairs[pair]);
  }

  private void sortAndMerge() {
    long[] sorted = Arrays.copyOf(pairs, count);
    Arrays.sort(sorted);
    int distinct = 0;
    for (long pair : sorted) {
      if (distinct == 0 || pair != sorted[distinct - 1]) {
        sorted[distinct++] = pair;
      }
    }
    double[] sums = new double[distinct];
    for (int pair = 0; pair < count; pair++) {
      sums[Arrays.binarySearch(sorted, 0, distinct, pairs[pair])] += transmissibilities[pair];
    }
    pairs = sorted;
    transmissibilities = sums;
    count = distinct;
  }
}
