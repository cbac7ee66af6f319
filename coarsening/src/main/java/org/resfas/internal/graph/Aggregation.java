package org.resfas.internal.graph;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;

/**
 * Connected aggregates, by repeated pairwise matching along the links of best {@link
 * Clusters#quality quality}. Conductances add up when clusters merge, so later passes prefer wide
 * contacts, and aggregates come out compact. This is pairwise aggregation with quality control, as
 * in Napov and Notay (2012).
 *
 * <p>Growing each aggregate in one greedy pass would take a third of the time on Voronoi cells. But
 * on boxes it leaves up to two thirds more faces, and costs one or two cycles.
 */
public final class Aggregation {
  /**
   * Which links are good enough to merge along.
   *
   * @param ownShare a link must have this share of the quality of its cluster's best
   * @param leastQuality and at least this quality, over the mean degree and the root of the factor
   * @param preference a link beats an earlier one only if its quality is this many times higher
   * @param fullShare a cluster with more than this share of the wanted size seeks no partner
   * @param sumsParallelEdges whether parallel edges count as one link from the start, which takes
   *     longer
   * @param adoptsStrays whether a small cluster that found no partner joins a neighbour all the
   *     same
   */
  public record Criteria(
      double ownShare,
      double leastQuality,
      double preference,
      double fullShare,
      boolean sumsParallelEdges,
      boolean adoptsStrays) {
    /** For dense element matrices, which can make up for a poor aggregate. */
    public static final Criteria LENIENT = new Criteria(0.25, 1.5, 1, 1.5, true, true);

    /**
     * For lumped ones. Taking near ties in one order lines aggregates up as boxes wherever the rock
     * allows, and those have half as many faces.
     */
    public static final Criteria STRICT = new Criteria(0.4, 2.3, 1.5, 0.75, false, true);

    /** For lumped ones that have proved too poor: it leaves apart what needs a mode of its own. */
    public static final Criteria DEMANDING = new Criteria(0.4, 5, 1.5, 0.75, false, false);
  }

  /** Passes end within this factor of the wanted count, or when one hardly shrinks it. */
  private static final double SLACK = 1.5;

  private static final double LEAST_SHRINKING = 0.85;

  /**
   * A lone vertex is adopted at this share of the least quality. Below that it hangs on a pressure
   * face rather than on its neighbours, and would pin the aggregate that took it in.
   */
  private static final double LONE_SHARE = 0.1;

  private static final int FREE = -1;

  private final Team team;
  private final Clusters clusters;
  private final int factor;
  private final Criteria criteria;
  private final double leastQuality;

  /** By cluster, the one that it is merged into at the end of this pass; itself for a host. */
  private final int[] hostOf;

  /** The bounds of the ranges of clusters that are matched side by side. */
  private final int[] cuts;

  private boolean firstPass = true;

  private Aggregation(
      Team team, Graph graph, double[] conductances, int factor, Criteria criteria) {
    this.team = team;
    this.factor = factor;
    this.criteria = criteria;
    clusters = new Clusters(team, graph, conductances);
    hostOf = new int[graph.vertexCount()];
    Arrays.fill(hostOf, FREE);
    cuts = LayerCuts.of(team, graph);
    double links =
        criteria.sumsParallelEdges
            ? team.sum(hostOf.length, this::countLinks)
            : graph.neighbours().items().length;
    double degree = Math.max(2, links / hostOf.length);
    leastQuality = criteria.leastQuality / (degree * Math.sqrt(factor));
  }

  /**
   * Returns aggregates of about {@code factor} vertices, given a conductance for each item of the
   * graph's incidence.
   */
  public static Partition of(
      Team team, Graph graph, double[] conductances, int factor, Criteria criteria) {
    Aggregation aggregation = new Aggregation(team, graph, conductances, factor, criteria);
    int n = graph.vertexCount();
    int count = n;
    int before;
    do {
      before = count;
      count -= aggregation.matchPairs();
    } while (count > SLACK * n / factor && count < LEAST_SHRINKING * before);
    if (criteria.adoptsStrays) {
      aggregation.adoptStrays();
    }
    return aggregation.clusters.finish(team);
  }

  private double countLinks(int from, int to) {
    NeighbourList links = new NeighbourList();
    double count = 0;
    for (int vertex = from; vertex < to; vertex++) {
      clusters.findLinks(vertex, links, true);
      count += links.size() - Clusters.FIRST_LINK;
    }
    return count;
  }

  /** Returns the number of pairs. */
  private int matchPairs() {
    int n = hostOf.length;
    int[][] waiting = new int[cuts.length - 1][];
    team.forEach(
        waiting.length, piece -> waiting[piece] = matchWithin(cuts[piece], cuts[piece + 1]));
    NeighbourList links = new NeighbourList();
    for (int[] some : waiting) {
      for (int k = 0; k < some.length; k += 2) {
        int cluster = some[k];
        int wanted = some[k + 1];
        if (hostOf[cluster] == FREE) {
          pair(cluster, hostOf[wanted] == FREE ? wanted : choosePartner(cluster, links, 0, n));
        }
      }
    }
    firstPass = false;
    return (int) team.sum(n, this::mergeGuests);
  }

  /**
   * Matches a range. Returns pairs of a cluster and the partner that it wants outside the range.
   */
  private int[] matchWithin(int from, int to) {
    NeighbourList links = new NeighbourList();
    int[] waiting = new int[64];
    int waitingCount = 0;
    for (int cluster = from; cluster < to; cluster++) {
      if (hostOf[cluster] != FREE
          || !clusters.isLeader(cluster)
          || clusters.size(cluster) > criteria.fullShare * factor) {
        continue;
      }
      int partner = choosePartner(cluster, links, from, to);
      if (partner == FREE || (partner >= from && partner < to)) {
        pair(cluster, partner);
      } else {
        waiting =
            waitingCount < waiting.length ? waiting : Arrays.copyOf(waiting, 2 * waitingCount);
        waiting[waitingCount++] = cluster;
        waiting[waitingCount++] = partner;
      }
    }
    return Arrays.copyOf(waiting, waitingCount);
  }

  /** Clusters outside the range are another thread's, and are taken to be free. */
  private int choosePartner(int cluster, NeighbourList links, int from, int to) {
    clusters.findLinks(cluster, links, !firstPass || criteria.sumsParallelEdges);
    int room = factor + factor / 2 - clusters.size(cluster);
    int partner = FREE;
    double chosen = 0;
    double best = 0;
    for (int place = Clusters.FIRST_LINK; place < links.size(); place++) {
      int other = links.key(place);
      double quality = clusters.quality(cluster, other, links.sum(place));
      best = quality > best ? quality : best;
      if (quality >= leastQuality
          && (quality > criteria.preference * chosen || (quality == chosen && other < partner))
          && (other < from || other >= to || hostOf[other] == FREE)
          && clusters.size(other) <= room) {
        chosen = quality;
        partner = other;
      }
    }
    return chosen >= criteria.ownShare * best ? partner : FREE;
  }

  private void pair(int cluster, int partner) {
    if (partner != FREE) {
      hostOf[cluster] = cluster;
      hostOf[partner] = cluster;
    }
  }

  /**
   * A small cluster joins its strongest neighbour, however large, as the leaves of a hub must. It
   * does so at once: two conductive strays that each judged one tight neighbour by its old weight
   * would be tied together through it, and no level could then tell their pressures apart.
   */
  private void adoptStrays() {
    NeighbourList links = new NeighbourList();
    int small = Math.max(1, factor / 4);
    for (int cluster = 0; cluster < hostOf.length; cluster++) {
      if (!clusters.isLeader(cluster)
          || hostOf[cluster] != FREE
          || clusters.size(cluster) > small) {
        continue;
      }
      clusters.findLinks(cluster, links, true);
      int strongest = Clusters.FIRST_LINK;
      for (int place = strongest; place < links.size(); place++) {
        int order = Double.compare(links.sum(place), links.sum(strongest));
        strongest =
            order > 0 || (order == 0 && links.key(place) < links.key(strongest))
                ? place
                : strongest;
      }
      int other = links.key(strongest);
      double least = clusters.size(cluster) == 1 ? LONE_SHARE * leastQuality : leastQuality;
      if (links.size() > Clusters.FIRST_LINK
          && clusters.quality(cluster, other, links.sum(strongest)) >= least) {
        hostOf[other] = other;
        clusters.merge(cluster, other);
      }
    }
  }

  /** Ends a pass for a range of clusters, and returns how many of them were merged away. */
  private double mergeGuests(int from, int to) {
    int merged = 0;
    for (int cluster = from; cluster < to; cluster++) {
      if (hostOf[cluster] != FREE && hostOf[cluster] != cluster) {
        clusters.merge(cluster, hostOf[cluster]);
        merged++;
      }
      hostOf[cluster] = FREE;
    }
    return merged;
  }
}
