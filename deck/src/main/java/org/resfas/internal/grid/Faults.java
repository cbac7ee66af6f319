package org.resfas.internal.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.deck.Entry;
import org.resfas.internal.deck.IndexBox;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Wildcard;

/** The multipliers that MULTFLT puts on the faces of FAULTS. */
final class Faults {
  /** Eclipse reads no more of a name. */
  private static final int NAME_LENGTH = 8;

  private final Dimensions grid;
  private final List<Items> segments;
  private final Set<String> names;
  private final Map<String, Double> factors = new HashMap<>();

  /** In one section the last multiplier holds. That of EDIT multiplies that of GRID. */
  Faults(Deck deck, Diagnostics diagnostics) {
    grid = deck.dimensions();
    segments = deck.records("FAULTS");
    names = segments.stream().map(segment -> segment.name(1)).collect(Collectors.toSet());
    Map<String, Double> ofGrid = Map.of();
    for (Entry entry : deck.entries()) {
      if (entry.keyword().equals("EDIT")) {
        ofGrid = Map.copyOf(factors);
      } else if (entry.keyword().equals("MULTFLT")) {
        for (Items given : entry.records()) {
          double factor = given.atMost(3).nonNegative(2, "the multiplier", 1);
          for (String name : named(given)) {
            factors.put(name, factor * ofGrid.getOrDefault(name, 1.0));
          }
        }
      }
    }
    warnOfLongNames(diagnostics);
  }

  /** Scales the multipliers of each side, of which an empty array stands for ones. */
  void applyTo(double[][] multipliers) {
    for (Items segment : segments) {
      int side = sideOf(segment.atMost(8)).number();
      if (multipliers[side].length == 0) {
        multipliers[side] = new double[grid.cells()];
        Arrays.fill(multipliers[side], 1);
      }
      double factor = factors.getOrDefault(segment.name(1), 1.0);
      cells(segment).forEach(index -> multipliers[side][index] *= factor);
    }
  }

  private List<String> named(Items given) {
    String pattern = given.name(1);
    List<String> matched = names.stream().filter(name -> Wildcard.matches(pattern, name)).toList();
    if (matched.isEmpty()) {
      matched = names.stream().filter(name -> cut(name).equals(cut(pattern))).toList();
    }
    if (matched.isEmpty()) {
      throw given.error("FAULTS defines no fault named '" + pattern + "'");
    }
    return matched;
  }

  private void warnOfLongNames(Diagnostics diagnostics) {
    Map<String, Long> uses =
        names.stream().collect(Collectors.groupingBy(Faults::cut, Collectors.counting()));
    List<Items> merged =
        segments.stream()
            .filter(segment -> uses.getOrDefault(cut(segment.name(1)), 0L) > 1)
            .toList();
    if (!merged.isEmpty()) {
      diagnostics.disputed(
          merged.get(0).location(),
          merged.stream().mapToLong(segment -> cells(segment).count()).sum(),
          "cell faces are on faults whose names agree in the first 8 characters: "
              + merged.stream()
                  .map(segment -> segment.name(1))
                  .distinct()
                  .collect(Collectors.joining(", "))
              + ". They are kept apart here, but Eclipse and OPM Flow 2022.10 cut the names and merge them");
    }
  }

  private IntStream cells(Items segment) {
    return IndexBox.read(grid, segment, 2).cells();
  }

  private static String cut(String name) {
    return name.substring(0, Math.min(name.length(), NAME_LENGTH));
  }

  private static Side sideOf(Items segment) {
    String face = segment.word(8);
    if (!face.matches("[XYZIJK][-+]?")) {
      throw segment.error(
          "the face must be X, Y, Z, I, J or K, with or without a minus, but is '" + face + "'");
    }
    return Side.of("XYZIJK".indexOf(face.charAt(0)) % 3, face.endsWith("-") ? 0 : 1);
  }
}
