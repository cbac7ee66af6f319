package org.resfas.internal.grid;

import org.resfas.internal.deck.CellArrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Property;

/** Permeability and face multipliers, by index of the deck's own grid. */
final class Rock {

  // An empty array stands for ones.
  private final double[][] permeabilities = new double[3][0];
  private final double[][] multipliers = new double[6][];
  private final double[] netToGross;

  Rock(Deck deck, ActiveCells cells, Diagnostics diagnostics) {
    CellArrays arrays = deck.arrays();
    netToGross = valuesOrOnes(arrays, Property.NTG, cells);
    for (int axis = 0; axis < 3 && arrays.has(Property.PERMX); axis++) {
      Property given = Property.PERMEABILITIES.get(axis);
      if (!arrays.has(given)) {
        diagnostics.disputed(
            deck.location(),
            cells.count(),
            "cells have no " + given + "; as in OPM Flow, PERMX takes its place");
      }
      permeabilities[axis] =
          valuesOrOnes(arrays, arrays.has(given) ? given : Property.PERMX, cells);
    }
    for (int side = 0; side < 6; side++) {
      multipliers[side] = valuesOrOnes(arrays, Property.FACE_MULTIPLIERS.get(side), cells).clone();
    }
    new Faults(deck, diagnostics).applyTo(multipliers);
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
