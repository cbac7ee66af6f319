package org.resfas.internal.graph;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Ordering;

/**
 * Connected aggregates, by repeated pairwise matching along the links of best {@link
 * Clusters#quality quality}. Conductances add up when clusters merge, so later passes prefer wide
 * contacts, and aggregates come out compact.
 */
public final class Aggregation {
  /** A link must have this share of the quality of its cluster's best. */
  private static final double OWN_SHARE = 0.25;

  /** No link may have less quality than this, over the mean degree and the root of the factor. */
  private static final double LEAST_QUALITY = 1.5;

  /** Passes end within this factor of the wanted count, or when one hardly shrinks it. */
  private static final double SLACK = 1.5;

  private static final double LEAST_SHRINKING = 0.85;

  private static final int FREE = -1;

  private final Team team;
  private final Clusters clusters;
  private final int[] start;
  private final int[] neighbours;
  private final int[] leaderOf;
  private final double leastQuality;

  private Aggregation(Team team, Clusters clusters, double leastQuality) {
    this.team = team;
    this.clusters = clusters;
    start = clusters.links().start();
    neighbours = clusters.links().columns();
    leaderOf = new int[clusters.count()];
    Arrays.fill(leaderOf, FREE);
    this.leastQuality = leastQuality;
  }

  /** Returns aggregates of about {@code factor} vertices. */
  public static Partition of(Team team, Graph graph, double[] conductances, int factor) {
    int n = graph.vertexCount();
    int[] aggregateOf = new int[n];
    Arrays.setAll(aggregateOf, v -> v);
    Clusters clusters = Clusters.of(team, graph, conductances);
    double degree = Math.max(2, (double) clusters.links().columns().length / n);
    double least = LEAST_QUALITY / (degree * Math.sqrt(factor));
    int before;
    do {
      before = clusters.count();
      clusters =
          new Aggregation(team, clusters, least).matchPairs(factor + factor / 2).merge(aggregateOf);
    } while (clusters.count() > SLACK * n / factor && clusters.count() < LEAST_SHRINKING * before);
    clusters =
        new Aggregation(team, clusters, least)
            .adoptStrays(Math.max(1, factor / 4))
            .merge(aggregateOf);

    int[] order = new int[clusters.count()];
    Arrays.setAll(order, i -> i);
    Ordering ordering =
        Ordering.inBlocks(team, clusters.links().pattern(), order, solitary(graph, aggregateOf));
    relabel(team, aggregateOf, ordering.newOf());
    return new Partition(aggregateOf, order.length, ordering.schedule());
  }

  private static int[] solitary(Graph graph, int[] aggregateOf) {
    return graph.solitary().stream().map(vertex -> aggregateOf[vertex]).toArray();
  }

  private Aggregation matchPairs(int largest) {
    int n = leaderOf.length;
    team.forRanges(n, (from, to) -> match(from, to, largest));
    if (team.pieces(n, Team.GRAIN) > 1) {
      match(0, n, largest);
    }
    return this;
  }

  /** Matches within a range. A cluster whose choice lies outside waits for a wider one. */
  private void match(int from, int to, int largest) {
    int[] sizes = clusters.sizes();
    for (int i = from; i < to; i++) {
      if (leaderOf[i] != FREE) {
        continue;
      }
      int partner = FREE;
      double chosen = 0;
      double best = 0;
      for (int k = start[i]; k < start[i + 1]; k++) {
        int j = neighbours[k];
        double quality = clusters.quality(i, k);
        best = quality > best ? quality : best;
        boolean free = j < from || j >= to || leaderOf[j] == FREE;
        if (free && quality > chosen && sizes[i] + sizes[j] <= largest) {
          chosen = quality;
          partner = j;
        }
      }
      if (partner >= from && partner < to && chosen >= Math.max(OWN_SHARE * best, leastQuality)) {
        leaderOf[i] = i;
        leaderOf[partner] = i;
      }
    }
  }

  /** A small cluster joins its strongest neighbour, however large, as the leaves of a hub must. */
  private Aggregation adoptStrays(int small) {
    double[] conductances = clusters.links().values();
    for (int i = 0; i < leaderOf.length; i++) {
      if (leaderOf[i] != FREE || clusters.sizes()[i] > small || start[i] == start[i + 1]) {
        continue;
      }
      int strongest = start[i];
      for (int k = start[i]; k < start[i + 1]; k++) {
        strongest = conductances[k] > conductances[strongest] ? k : strongest;
      }
      if (clusters.sizes()[i] == 1 || clusters.quality(i, strongest) >= leastQuality) {
        int host = neighbours[strongest];
        leaderOf[host] = leaderOf[host] == FREE ? host : leaderOf[host];
        leaderOf[i] = leaderOf[host];
      }
    }
    return this;
  }

  /** Returns the clusters that were formed, and renumbers the vertices' clusters to match. */
  private Clusters merge(int[] clusterOf) {
    int[] mergedInto = new int[leaderOf.length];
    int count = 0;
    for (int i = 0; i < leaderOf.length; i++) {
      leaderOf[i] = leaderOf[i] == FREE ? i : leaderOf[i];
      mergedInto[i] = count;
      count += leaderOf[i] == i ? 1 : 0;
    }
    relabel(team, leaderOf, mergedInto);
    relabel(team, clusterOf, leaderOf);
    return clusters.merged(team, leaderOf, count);
  }

  private static void relabel(Team team, int[] labels, int[] newOf) {
    team.forRanges(
        labels.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            labels[i] = newOf[labels[i]];
          }
        });
  }
}
