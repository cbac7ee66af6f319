package org.resfas.internal.grid;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.resfas.internal.deck.CellArrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Property;
import org.resfas.internal.deck.RegionSets;

/** The multipliers of MULTREGT, on the connections between regions. */
final class RegionMultipliers {
  /** Stands for the axis of a connection that the deck gives, to which every direction applies. */
  static final int ANY_AXIS = -1;

  private record Rule(Property set, double factor, String directions, String scope) {
    boolean appliesTo(int axis, boolean neighbours) {
      return (axis == ANY_AXIS || directions.indexOf("XYZ".charAt(axis)) >= 0)
          && !scope.equals(neighbours ? "NNC" : "NONNC");
    }
  }

  private record Pair(int low, int high) {
    static Pair of(int a, int b) {
      return new Pair(Math.min(a, b), Math.max(a, b));
    }
  }

  private final CellArrays arrays;
  private final Set<Property> sets = EnumSet.noneOf(Property.class);

  /** The last rule for each pair of regions holds, whichever array it names. */
  private final Map<Pair, Rule> rules = new HashMap<>();

  RegionMultipliers(Deck deck, ActiveCells cells) {
    arrays = deck.arrays();
    Property set = RegionSets.ofMultipliers(deck);
    for (Items given : deck.records("MULTREGT")) {
      set = RegionSets.named(given.atMost(6), 6, set, arrays);
      sets.add(set);
      Rule rule =
          new Rule(
              set,
              given.nonNegative(3, "the multiplier", 1),
              given.choice(4, "XYZ", "X", "Y", "Z", "XY", "XZ", "YZ"),
              given.choice(5, "ALL", "NNC", "NONNC", "NOAQUNNC"));
      boolean bothNamed = given.integer(1, -1) >= 0 && given.integer(2, -1) >= 0;
      int[] firsts = regions(given, 1, set, cells);
      int[] seconds = regions(given, 2, set, cells);
      given
          .location()
          .requireMemory(100.0 * firsts.length * seconds.length, "so many pairs of regions");
      for (int a : firsts) {
        for (int b : seconds) {
          if (a != b || bothNamed) {
            rules.put(Pair.of(a, b), rule);
          }
        }
      }
    }
  }

  /** Returns the factor between two indices. A region paired with itself scales its rim as well. */
  double between(int from, int to, int axis) {
    if (rules.isEmpty()) {
      return 1;
    }
    boolean neighbours = axis != ANY_AXIS && arrays.dimensions().areNeighbours(from, to);
    double factor = 1;
    for (Property set : sets) {
      int a = (int) arrays.value(set, from);
      int b = (int) arrays.value(set, to);
      for (Pair pair :
          a == b ? List.of(Pair.of(a, a)) : List.of(Pair.of(a, b), Pair.of(a, a), Pair.of(b, b))) {
        Rule rule = rules.get(pair);
        factor *=
            rule != null && rule.set == set && rule.appliesTo(axis, neighbours) ? rule.factor : 1;
      }
    }
    return factor;
  }

  /** Returns the region that an item names, or all if it is defaulted or negative. */
  private int[] regions(Items given, int item, Property set, ActiveCells cells) {
    return given.integer(item, -1) >= 0
        ? new int[] {given.integer(item)}
        : IntStream.range(0, cells.count())
            .map(cell -> (int) arrays.value(set, cells.index(cell)))
            .distinct()
            .toArray();
  }
}
