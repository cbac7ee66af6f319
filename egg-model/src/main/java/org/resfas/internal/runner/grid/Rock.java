package org.resfas.internal.runner.grid;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.resfas.internal.runner.deck.CellArrays;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.IndexBox;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Property;
import org.resfas.internal.runner.deck.Wildcard;

/** Permeability and face multipliers, by index of the deck's own grid. */
final class Rock {
  private static final List<Property> PERMEABILITIES =
      List.of(Property.PERMX, Property.PERMY, Property.PERMZ);

  // An empty array stands for ones.
  private final double[][] permeabilities = new double[3][0];
  private final double[][] multipliers = new double[6][];
  private final double[] netToGross;

  Rock(Deck deck, ActiveCells cells, Diagnostics diagnostics) {
    CellArrays arrays = deck.arrays();
    netToGross = valuesOrOnes(arrays, Property.NTG, cells);
    for (int axis = 0; axis < 3 && arrays.has(Property.PERMX); axis++) {
      Property given = PERMEABILITIES.get(axis);
      if (!arrays.has(given)) {
        diagnostics.warn(
            deck.location(), given + " is missing; as in OPM Flow, PERMX takes its place");
      }
      permeabilities[axis] =
          valuesOrOnes(arrays, arrays.has(given) ? given : Property.PERMX, cells);
    }
    for (int side = 0; side < 6; side++) {
      multipliers[side] = valuesOrOnes(arrays, Property.FACE_MULTIPLIERS.get(side), cells).clone();
    }
    applyFaults(deck);
  }

  boolean hasPermeability() {
    return permeabilities[0].length > 0;
  }

  double permeability(int index, int axis) {
    return at(permeabilities[axis], index);
  }

  double netToGross(int index) {
    return at(netToGross, index);
  }

  /** Returns the permeability of the gross cell: along layers only the net thickness conducts. */
  double conductivity(int index, int axis) {
    return permeability(index, axis) * (axis == 2 ? 1 : netToGross(index));
  }

  double multiplier(int index, Side side) {
    return at(multipliers[side.number()], index);
  }

  private void applyFaults(Deck deck) {
    List<Items> segments = deck.records("FAULTS");
    Set<String> names =
        segments.stream().map(segment -> segment.name(1)).collect(Collectors.toSet());
    Map<String, Double> factors = new HashMap<>();
    for (Items given : deck.records("MULTFLT")) {
      List<String> matched =
          names.stream().filter(name -> Wildcard.matches(given.name(1), name)).toList();
      if (matched.isEmpty()) {
        throw given.error("FAULTS defines no fault named '" + given.name(1) + "'");
      }
      matched.forEach(
          name -> factors.put(name, given.atMost(3).nonNegative(2, "the multiplier", 1)));
    }
    for (Items segment : segments) {
      int side = sideOf(segment.atMost(8)).number();
      if (multipliers[side].length == 0) {
        multipliers[side] = new double[deck.dimensions().cells()];
        Arrays.fill(multipliers[side], 1);
      }
      double factor = factors.getOrDefault(segment.name(1), 1.0);
      IndexBox.read(deck.dimensions(), segment, 2)
          .cells()
          .forEach(index -> multipliers[side][index] *= factor);
    }
  }

  private static Side sideOf(Items segment) {
    String face = segment.word(8);
    if (!face.matches("[XYZIJK][-+]?")) {
      throw segment.error(
          "the face must be X, Y, Z, I, J or K, with or without a minus, but is '" + face + "'");
    }
    return Side.of("XYZIJK".indexOf(face.charAt(0)) % 3, face.endsWith("-") ? 0 : 1);
  }

  private static double[] valuesOrOnes(CellArrays arrays, Property property, ActiveCells cells) {
    if (!arrays.has(property)) {
      return new double[0];
    }
    double[] values = arrays.values(property);
    for (int cell = 0; cell < cells.count(); cell++) {
      if (Double.isNaN(values[cells.index(cell)])) {
        arrays.required(property, cells.index(cell));
      }
    }
    return values;
  }

  private static double at(double[] values, int index) {
    return values.length == 0 ? 1 : values[index];
  }
}
