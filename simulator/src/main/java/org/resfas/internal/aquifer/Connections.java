package org.resfas.internal.aquifer;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.deck.Items;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.Reservoir;

/**
 * The cells that AQUANCON connects to one aquifer.
 *
 * @param shares their influx coefficients, scaled to add up to 1
 */
record Connections(int[] cells, double[] shares) {
  static final Connections NONE = new Connections(new int[0], new double[0]);

  /** One cell's connection. It lets water through only if its face is on the grid's boundary. */
  private record Connection(int aquifer, int cell, double coefficient, boolean onBoundary) {}

  /** Returns the connections of a deck, by the number of their aquifer. */
  static Map<Integer, Connections> read(
      Deck deck, Reservoir reservoir, Set<Integer> aquifers, Diagnostics diagnostics) {
    OuterFaces boundary = new OuterFaces(reservoir, deck.has("PINCH", "PINCHOUT"));
    Map<Integer, Connection> byCell = new TreeMap<>();
    for (Items items : deck.records("AQUANCON")) {
      if (!aquifers.contains(items.atMost(11).integer(1))) {
        throw items.error("no AQUCT or AQUFETP defines aquifer " + items.integer(1));
      }
      connect(items, reservoir.cells(), boundary, byCell);
    }
    deck.last("AQUANCON")
        .ifPresent(
            entry ->
                diagnostics.disputed(
                    entry.location(),
                    byCell.values().stream().filter(one -> !one.onBoundary).count(),
                    "faces lie wholly against active cells, and take no water, as in OPM Flow"));
    return byCell.values().stream()
        .filter(one -> one.onBoundary && one.coefficient > 0)
        .collect(
            Collectors.groupingBy(
                Connection::aquifer,
                Collectors.collectingAndThen(Collectors.toList(), Connections::of)));
  }

  private static Connections of(List<Connection> all) {
    double sum = all.stream().mapToDouble(Connection::coefficient).sum();
    return new Connections(
        all.stream().mapToInt(Connection::cell).toArray(),
        all.stream().mapToDouble(one -> one.coefficient / sum).toArray());
  }

  /**
   * Applies a record. As in OPM Flow, a cell keeps the face that it is given first: a later record
   * adds its coefficient, if it gives one, and multiplies the sum.
   */
  private static void connect(
      Items items, ActiveCells cells, OuterFaces boundary, Map<Integer, Connection> byCell) {
    Face face = Face.of(items, 8);
    int aquifer = items.integer(1);
    double given = items.nonNegative(9, "the influx coefficient", 0);
    double multiplier = items.nonNegative(10, "the multiplier", 1);
    boolean inside = items.choice(11, "NO", "N", "YES", "Y").startsWith("Y");
    for (int index : box(items, cells.dimensions())) {
      int cell = cells.at(index);
      if (cell < 0 || (!inside && boundary.hasActiveNeighbour(index, face))) {
        continue;
      }
      Connection old = byCell.get(cell);
      if (old == null) {
        double area = items.has(9) ? 0 : boundary.area(index, face);
        old = new Connection(aquifer, cell, area, boundary.includes(index, face));
      } else if (old.aquifer != aquifer) {
        throw items.error(
            "cell "
                + cells.dimensions().describe(index)
                + " is already connected to aquifer "
                + old.aquifer);
      }
      byCell.put(
          cell,
          new Connection(aquifer, cell, (old.coefficient + given) * multiplier, old.onBoundary));
    }
  }

  /** Returns the indices of the cells in the box of items 2 to 7. */
  private static int[] box(Items items, Dimensions grid) {
    int first = items.cell(grid, items.integer(2), items.integer(4), items.integer(6));
    items.cell(grid, items.integer(3), items.integer(5), items.integer(7));
    int ni = items.integer(3) - items.integer(2) + 1;
    int nj = items.integer(5) - items.integer(4) + 1;
    int nk = items.integer(7) - items.integer(6) + 1;
    if (ni < 1 || nj < 1 || nk < 1) {
      throw items.error("the bounds of the box (items 2 to 7) are in the wrong order");
    }
    return IntStream.range(0, ni * nj * nk)
        .map(n -> first + grid.index(n % ni, n / ni % nj, n / ni / nj))
        .toArray();
  }
}
