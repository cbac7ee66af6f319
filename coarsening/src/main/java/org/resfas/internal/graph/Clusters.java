package org.resfas.internal.graph;

import org.resfas.internal.parallel.Team;

/**
 * Sets of vertices on their way to becoming aggregates. Each is named by one member, its leader,
 * and is a ring of linked members. No graph of the clusters is ever built: the links of one are
 * summed from its members' edges when they are needed.
 */
final class Clusters {
  /** Among summed links, place 0 collects all that leads to no other cluster. */
  static final int FIRST_LINK = 1;

  private final Graph graph;
  private final double[] conductances;
  private final boolean anySolitary;
  private final int[] leaderOf;
  private final int[] nextMember;

  /** By leader: the members, and the inverse of the sum of the conductances of all their edges. */
  private final int[] sizes;

  private final double[] inverseWeights;

  /** Makes each vertex a cluster. */
  Clusters(Team team, Graph graph, double[] conductances) {
    this.graph = graph;
    this.conductances = conductances;
    anySolitary = !graph.solitary().isEmpty();
    int n = graph.vertexCount();
    leaderOf = new int[n];
    nextMember = new int[n];
    sizes = new int[n];
    inverseWeights = new double[n];
    team.forRanges(n, this::separate);
  }

  boolean isLeader(int vertex) {
    return leaderOf[vertex] == vertex;
  }

  int size(int cluster) {
    return sizes[cluster];
  }

  /**
   * Overwrites the links with the conductance to each other cluster. Solitary ones have none.
   *
   * @param merged may be false while all clusters are single vertices. Parallel edges then stay
   *     apart
   */
  void findLinks(int cluster, NeighbourList links, boolean merged) {
    int[] start = graph.incidence().start();
    int[] neighbours = graph.neighbours().items();
    links.clear();
    links.add(cluster, 0);
    if (isSolitary(cluster)) {
      return;
    }
    int member = cluster;
    do {
      links.reserve(start[member + 1] - start[member]);
      for (int k = start[member]; k < start[member + 1]; k++) {
        int other = neighbours[k];
        if (other >= 0 && !isSolitary(other)) {
          links.add(leaderOf[other], conductances[k]);
        }
      }
      member = nextMember[member];
    } while (member != cluster);
    if (merged) {
      links.merge();
    }
  }

  /**
   * Returns the Rayleigh quotient of the mode that would separate two linked clusters, were they
   * merged. It bounds the merged cluster's lowest eigenvalue, so where it is small, one mode is not
   * enough.
   */
  double quality(int cluster, int other, double link) {
    return link * (inverseWeights[cluster] + inverseWeights[other]);
  }

  /** Moves the members of one cluster into another. */
  void merge(int guest, int host) {
    int member = guest;
    do {
      leaderOf[member] = host;
      member = nextMember[member];
    } while (member != guest);
    int afterHost = nextMember[host];
    nextMember[host] = nextMember[guest];
    nextMember[guest] = afterHost;
    sizes[host] += sizes[guest];
    inverseWeights[host] = 1 / (1 / inverseWeights[host] + 1 / inverseWeights[guest]);
  }

  /** Numbers the clusters in the order of their leaders. Nothing else may be called afterwards. */
  Partition finish(Team team) {
    int[] numberOf = sizes;
    int count = 0;
    for (int v = 0; v < leaderOf.length; v++) {
      numberOf[v] = count;
      count += isLeader(v) ? 1 : 0;
    }
    team.forRanges(
        leaderOf.length,
        (from, to) -> {
          for (int v = from; v < to; v++) {
            leaderOf[v] = numberOf[leaderOf[v]];
          }
        });
    return new Partition(leaderOf, count);
  }

  private boolean isSolitary(int vertex) {
    return anySolitary && graph.solitary().get(vertex);
  }

  private void separate(int from, int to) {
    int[] start = graph.incidence().start();
    for (int v = from; v < to; v++) {
      leaderOf[v] = v;
      nextMember[v] = v;
      sizes[v] = 1;
      double weight = 0;
      for (int k = start[v]; k < start[v + 1]; k++) {
        weight += conductances[k];
      }
      inverseWeights[v] = 1 / weight;
    }
  }
}
