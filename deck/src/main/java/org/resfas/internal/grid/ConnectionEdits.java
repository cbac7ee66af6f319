package org.resfas.internal.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Property;

/**
 * What a deck does to the connections that the geometry gives: NNC, NONNC, EDITNNC, EDITNNCR, and
 * edits of TRANX, TRANY and TRANZ. Each becomes a factor on a connection, so that it carries over
 * to a refined grid, or a new connection where there was none to scale.
 */
final class ConnectionEdits {
  /** A connection between two indices, without the Darcy constant. */
  record Added(int from, int to, double transmissibility) {}

  /** Stands for the transmissibility between two collapsed cells. */
  private static final double UNRESISTING = 1e30;

  private final Dimensions grid;
  private final boolean neighboursOnly;
  private final List<Added> added = new ArrayList<>();

  /** By axis and lower index, or empty; and by pair, for those that are no neighbours. */
  private final double[][] neighbourFactors = new double[3][0];

  private final Map<Long, Double> otherFactors = new HashMap<>();

  /** Makes one that changes nothing. */
  ConnectionEdits(Dimensions grid) {
    this.grid = grid;
    neighboursOnly = false;
  }

  /** Interprets a deck, given its model without edits. */
  ConnectionEdits(Deck deck, DeckModel plain, Diagnostics diagnostics) {
    grid = deck.dimensions();
    neighboursOnly = deck.has("NONNC");
    List<Added> given = given(deck, plain, diagnostics);
    if (deck.has("EDITNNC", "EDITNNCR")
        || deck.arrays().editsDerived(Property.TRANSMISSIBILITIES)) {
      double[][] neighbours = new double[3][grid.cells()];
      Map<Long, Double> others = new HashMap<>();
      ActiveCells cells = plain.pores().cells();
      new Transmissibilities(plain, 0, plain.geometry(), cells)
          .ofGeometry(
              0,
              (a, b, halfA, halfB) -> {
                int low = cells.index(Math.min(a, b));
                int high = cells.index(Math.max(a, b));
                double value = deck.units().darcy() / (1 / halfA + 1 / halfB);
                if (grid.areNeighbours(low, high)) {
                  neighbours[grid.axisBetween(low, high)][low] = value;
                } else {
                  others.merge(pair(low, high), value, Double::sum);
                }
              });
      editNeighbours(deck, plain, neighbours);
      given = editOthers(deck, plain, others, given, diagnostics);
    }
    given.stream().filter(nnc -> nnc.transmissibility > 0 && !neighboursOnly).forEach(added::add);
  }

  /** Returns the factor on the geometric connection between two indices, along an axis. */
  double factor(int from, int to, int axis, boolean neighbours) {
    if (neighbours) {
      return neighbourFactors[axis].length == 0 ? 1 : neighbourFactors[axis][from];
    }
    return neighboursOnly ? 0 : otherFactors.getOrDefault(pair(from, to), 1.0);
  }

  List<Added> added() {
    return added;
  }

  private List<Added> given(Deck deck, DeckModel plain, Diagnostics diagnostics) {
    List<Added> given = new ArrayList<>();
    List<Items> leftOut = new ArrayList<>();
    ActiveCells cells = plain.pores().cells();
    for (Items record : deck.records("NNC")) {
      int from = record.atMost(17).cellAt(grid, 1);
      int to = record.cellAt(grid, 4);
      if (from == to) {
        throw record.error("it joins cell " + grid.describe(from) + " to itself");
      }
      double value = record.nonNegative(7, "the transmissibility", 0);
      if (cells.at(from) < 0 || cells.at(to) < 0 || neighboursOnly) {
        leftOut.add(record);
      } else {
        given.add(regional(plain, from, to, value));
      }
    }
    warn(
        leftOut,
        "connections are left out, since "
            + (neighboursOnly ? "the deck has NONNC" : "a cell of theirs is inactive"),
        diagnostics);
    return given;
  }

  private void editNeighbours(Deck deck, DeckModel plain, double[][] computed) {
    if (!deck.arrays().editsDerived(Property.TRANSMISSIBILITIES)) {
      return;
    }
    ActiveCells cells = plain.pores().cells();
    double darcy = deck.units().darcy();
    int[] pinched = IntStream.range(0, grid.cells()).filter(plain.vertical()::isInSeries).toArray();
    for (int top : pinched) {
      double[] resistances = plain.vertical().resistances(top);
      for (int n = 0; n < resistances.length; n++) {
        computed[2][top + n * grid.stride(2)] = Math.min(UNRESISTING, darcy / resistances[n]);
      }
    }
    deck.arrays()
        .derive(
            Map.of(
                Property.TRANX,
                computed[0].clone(),
                Property.TRANY,
                computed[1].clone(),
                Property.TRANZ,
                computed[2].clone()));
    for (int axis = 0; axis < 3; axis++) {
      neighbourFactors[axis] = new double[grid.cells()];
      for (int cell = 0; cell < cells.count(); cell++) {
        int from = cells.index(cell);
        int to = from + grid.stride(axis);
        if (grid.position(from, axis) + 1 < grid.along(axis) && cells.at(to) >= 0) {
          double value = deck.arrays().required(Property.TRANSMISSIBILITIES.get(axis), from);
          if (computed[axis][from] > 0) {
            neighbourFactors[axis][from] = value / computed[axis][from];
          } else if (value > 0) {
            added.add(new Added(from, to, value / darcy));
          }
        }
      }
    }
    for (int top : pinched) {
      int bottom = plain.vertical().below(top);
      double ratio =
          inSeries(deck.arrays().values(Property.TRANZ), top, bottom)
              / inSeries(computed[2], top, bottom);
      otherFactors.put(pair(top, bottom), Double.isFinite(ratio) ? ratio : 0);
    }
  }

  private double inSeries(double[] transmissibilities, int top, int bottom) {
    double resistance = 0;
    for (int index = top; index < bottom; index += grid.stride(2)) {
      resistance += 1 / transmissibilities[index];
    }
    return 1 / resistance;
  }

  /** Scales by EDITNNC, and then replaces by EDITNNCR. Returns what becomes of the given ones. */
  private List<Added> editOthers(
      Deck deck,
      DeckModel plain,
      Map<Long, Double> computed,
      List<Added> given,
      Diagnostics diagnostics) {
    Set<Long> present = new HashSet<>(computed.keySet());
    given.stream()
        .filter(nnc -> !grid.areNeighbours(nnc.from, nnc.to))
        .forEach(nnc -> present.add(pair(nnc.from, nnc.to)));
    Map<Long, Double> factors = new HashMap<>();
    Map<Long, Added> replacements = new LinkedHashMap<>();
    List<Items> idle = new ArrayList<>();
    for (String keyword : List.of("EDITNNC", "EDITNNCR")) {
      for (Items record : deck.records(keyword)) {
        int from = record.atMost(14).cellAt(grid, 1);
        int to = record.cellAt(grid, 4);
        long pair = pair(from, to);
        if (!present.contains(pair)) {
          idle.add(record);
        } else if (keyword.equals("EDITNNC")) {
          factors.merge(pair, record.nonNegative(7, "the multiplier", 1), (a, b) -> a * b);
        } else {
          factors.put(pair, 0.0);
          replacements.put(
              pair, regional(plain, from, to, record.nonNegative(7, "the transmissibility")));
        }
      }
    }
    warn(
        idle,
        "records name no non-neighbour connection that carries flow, and change nothing",
        diagnostics);
    factors.forEach((pair, factor) -> otherFactors.merge(pair, factor, (a, b) -> a * b));
    return Stream.concat(
            given.stream()
                .map(
                    nnc ->
                        new Added(
                            nnc.from,
                            nnc.to,
                            nnc.transmissibility
                                * factors.getOrDefault(pair(nnc.from, nnc.to), 1.0))),
            replacements.values().stream())
        .toList();
  }

  private static Added regional(DeckModel plain, int from, int to, double value) {
    double factor = plain.regions().between(from, to, RegionMultipliers.ANY_AXIS);
    return new Added(from, to, value * factor / plain.units().darcy());
  }

  private static void warn(List<Items> records, String message, Diagnostics diagnostics) {
    if (!records.isEmpty()) {
      diagnostics.warn(records.get(0).location(), records.size() + " " + message);
    }
  }

  private long pair(int a, int b) {
    return (long) Math.min(a, b) * grid.cells() + Math.max(a, b);
  }
}
