package org.resfas.internal.transport;

import java.util.Arrays;

/**
 * The cells of each owner in {@link Subdomains}, ordered so that a cell comes after those that flow
 * into it, as far as loops allow. Immutable.
 */
public final class FlowOrder {
  private static final int UNSEEN = -1;
  private static final int OPEN = -2;

  /** The share of the flow that may run against an order that is kept. */
  private static final double AGAINST = 0.01;

  private final Adjacency faces;
  private final Subdomains subdomains;

  /** The cells in order, owner after owner, and the place of each. */
  public final int[] cells;

  final int[] places;

  public FlowOrder(Subdomains subdomains, double[] fluxes) {
    faces = subdomains.faces;
    this.subdomains = subdomains;
    cells = new int[faces.cellCount()];
    places = new int[faces.cellCount()];
    Arrays.fill(places, UNSEEN);
    subdomains.forOwners(owner -> new Search(owner, fluxes).sort());
  }

  /** Returns an order for other fluxes: this one, if nearly all of them run along it. */
  public FlowOrder follow(double[] fluxes) {
    Subdomains.Partials flows =
        subdomains.reduceFaces(2, (from, to, sums) -> weigh(fluxes, from, to, sums));
    return flows.sum(0) <= AGAINST * flows.sum(1) ? this : new FlowOrder(subdomains, fluxes);
  }

  /** Adds the flow against the order, and all flow. */
  private void weigh(double[] fluxes, int from, int to, double[] sums) {
    double all = 0;
    double along = 0;
    for (int face = from; face < to; face++) {
      int a = faces.cellA[face];
      int b = faces.cellB[face];
      if (subdomains.owners[a] == subdomains.owners[b]) {
        all += Math.abs(fluxes[face]);
        along += fluxes[face] * Integer.signum(places[b] - places[a]);
      }
    }
    sums[0] += (all - along) / 2;
    sums[1] += all;
  }

  /** Goes upstream, depth first, and lists each cell once it is back there. */
  private final class Search {
    private final int owner;
    private final double[] fluxes;
    private final int[] path;
    private final int[] nextSide;
    private int listed;

    Search(int owner, double[] fluxes) {
      this.owner = owner;
      this.fluxes = fluxes;
      listed = subdomains.starts[owner];
      path = new int[subdomains.starts[owner + 1] - listed];
      nextSide = new int[path.length];
    }

    void sort() {
      for (int cell = 0; listed < subdomains.starts[owner + 1]; cell++) {
        if (isNew(cell)) {
          searchFrom(cell);
        }
      }
    }

    private void searchFrom(int start) {
      enter(0, start);
      for (int depth = 0; depth >= 0; ) {
        int cell = path[depth];
        int at = nextSide[depth];
        int end = faces.first[cell + 1];
        while (at < end && !(isNew(faces.neighbours[at]) && flowsIn(faces.sides[at]))) {
          at++;
        }
        if (at < end) {
          nextSide[depth] = at + 1;
          enter(++depth, faces.neighbours[at]);
        } else {
          places[cell] = listed;
          cells[listed++] = cell;
          depth--;
        }
      }
    }

    private void enter(int depth, int cell) {
      path[depth] = cell;
      nextSide[depth] = faces.first[cell];
      places[cell] = OPEN;
    }

    private boolean isNew(int cell) {
      return subdomains.owners[cell] == owner && places[cell] == UNSEEN;
    }

    private boolean flowsIn(int side) {
      return fluxes[side >> 1] * (1 - 2 * (side & 1)) < 0;
    }
  }
}
