package org.resfas.internal.layout;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Components;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.LevelSets;
import org.resfas.internal.parallel.Team;

/**
 * Cuts a graph into one block for each thread, so that a triangular sweep runs in parallel and
 * still drops no coupling. A block is a run of at least two {@link LevelSets level sets}, and one
 * set between each two blocks is a separator. The <em>parts</em> are numbered in the order of a
 * sweep: the blocks, the separators, and last the solitary vertices.
 *
 * <p>Two blocks are swept towards their separator, and incomplete factors lose nothing there. Of
 * three or more, some must start at a separator. That spoils the factors of each line of strong
 * links that it cuts, so such lines are then kept within one set. On layered rock the separators
 * become vertical.
 */
public final class DomainDecomposition {

  /** The fewest vertices in a block. One cut costs no convergence, so a thread's worth will do. */
  private static final int SMALLEST_OF_TWO = 1024;

  /** Each further cut weakens the factors, so must be worth it. */
  private static final int SMALLEST_OF_MANY = 8192;

  /** A link is part of a line if it is this many times a vertex's links off the line. */
  private static final double DOMINANCE = 2;

  private final Graph graph;
  private final LevelSets sets;
  private final int count;
  private final int[] partOfSet;

  /** The conductances are by edge. */
  public DomainDecomposition(Team team, Graph graph, IntToDoubleFunction conductances) {
    this.graph = graph;
    int n = graph.vertexCount();
    int wanted =
        Math.max(Math.min(2, team.pieces(n, SMALLEST_OF_TWO)), team.pieces(n, SMALLEST_OF_MANY));
    sets = new LevelSets(graph, wanted > 2 ? lines(team, graph, conductances) : new boolean[0]);
    int first = graph.solitary().cardinality();
    int[] separators = separators(first, wanted);
    count = separators.length + 1;
    partOfSet = new int[sets.count()];
    Arrays.fill(partOfSet, solitaryPart());
    for (int set = first, block = 0; set < partOfSet.length; set++) {
      boolean separates = block < separators.length && set == separators[block];
      partOfSet[set] = separates ? count + block++ : block;
    }
  }

  /** Returns the graph's components, in which each solitary vertex stands alone. */
  public Components components(Team team) {
    Components ofSets = sets.components();
    return new Components(sets.byVertex(team, ofSets.labels()), ofSets.count());
  }

  Graph graph() {
    return graph;
  }

  /** Returns the number of blocks. There are twice as many parts. */
  int count() {
    return count;
  }

  int[] partOfEachVertex(Team team) {
    return sets.byVertex(team, partOfSet);
  }

  /** Runs a task for each part. Those that run at the same time do not touch. */
  void forEachPart(Team team, IntConsumer task) {
    team.forEach(count, task);
    team.forEach(count - 1, separator -> task.accept(count + separator));
    task.accept(solitaryPart());
  }

  /** Returns whether a part is swept against the graph's order, as every second block is. */
  boolean isReversed(int part) {
    return part < count && part % 2 == 1;
  }

  private int solitaryPart() {
    return 2 * count - 1;
  }

  /** Each cut shares out evenly what the blocks before it have left. */
  private int[] separators(int first, int wanted) {
    IntStream.Builder separators = IntStream.builder();
    int n = graph.vertexCount();
    for (int set = first + 2, begin = first, left = wanted;
        left > 1 && set + 2 < sets.count();
        set++) {
      // The block's size, and that of all later ones, if the cut lay half a set further on.
      long middle = (sets.verticesBefore(set) + (long) sets.verticesBefore(set + 1)) / 2;
      long width = (long) sets.verticesBefore(set + 1) - sets.verticesBefore(set);
      long own = middle - sets.verticesBefore(begin);
      long others = n - middle - (left - 1) * width;
      if (own * (left - 1) >= others) {
        separators.add(set);
        begin = set + 1;
        set += 2;
        left--;
      }
    }
    return separators.build().toArray();
  }

  /** Returns, by item of the incidence, whether it is one of a vertex's two links along a line. */
  private static boolean[] lines(Team team, Graph graph, IntToDoubleFunction conductances) {
    int[] start = graph.incidence().start();
    int[] halves = graph.incidence().items();
    int[] neighbours = graph.neighbours().items();
    boolean[] tight = new boolean[halves.length];
    team.forRanges(
        graph.vertexCount(),
        (from, to) -> {
          for (int v = from; v < to; v++) {
            double strongest = 0;
            double second = 0;
            double rest = 0;
            for (int k = start[v]; k < start[v + 1]; k++) {
              double link = conductances.applyAsDouble(halves[k] >> 1);
              double weaker = Math.min(link, strongest);
              strongest = Math.max(link, strongest);
              rest += Math.min(weaker, second);
              second = Math.max(weaker, second);
            }
            for (int k = start[v]; rest > 0 && k < start[v + 1]; k++) {
              tight[k] =
                  neighbours[k] >= 0
                      && conductances.applyAsDouble(halves[k] >> 1) > DOMINANCE * rest;
            }
          }
        });
    return tight;
  }
}
