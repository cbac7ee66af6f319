package org.resfas.internal.deck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Gives porosity and permeability to cells below those that a deck sets. A listing of the top layer
 * fills its columns at once, as in OPM Flow. A layer that is still empty at the end takes the
 * values of the one above, as in Eclipse.
 */
final class CopyDown {
  private final Dimensions grid;

  /** By array: the cells that the deck has not set. */
  private final Map<Property, BitSet> unset = new EnumMap<>(Property.class);

  CopyDown(Dimensions grid) {
    this.grid = grid;
  }

  /** Follows an edit that was just applied to some values. */
  void after(Edit edit, double[] values) {
    if (!edit.target().isCopiedDown() || edit.kind() == Edit.Kind.CHANGE) {
      return;
    }
    BitSet open = unset.computeIfAbsent(edit.target(), unused -> all());
    int layer = grid.stride(2);
    for (int index : edit.cells()) {
      open.clear(index);
    }
    for (int index : edit.cells()) {
      if (index >= layer || edit.kind() != Edit.Kind.LISTING || open.isEmpty()) {
        break;
      }
      for (int below = index + layer; below < values.length; below += layer) {
        if (open.get(below) && Double.isNaN(values[below])) {
          values[below] = values[index];
        }
      }
    }
  }

  /** Fills the empty layers, and warns of all values that were copied. */
  void finish(CellArrays arrays, Location where, Diagnostics diagnostics) {
    BitSet copied = new BitSet();
    List<String> names = new ArrayList<>();
    unset.forEach(
        (property, open) -> {
          double[] values = arrays.values(property);
          fillEmptyLayers(values, open);
          int[] filled =
              open.stream()
                  .filter(i -> !Double.isNaN(values[i]) && arrays.value(Property.ACTNUM, i) != 0)
                  .toArray();
          Arrays.stream(filled).forEach(copied::set);
          if (filled.length > 0) {
            names.add(property.keyword());
          }
        });
    diagnostics.disputed(
        where,
        copied.cardinality(),
        "cells are given no " + String.join(", ", names) + ", and take the values above them");
  }

  private void fillEmptyLayers(double[] values, BitSet open) {
    int layer = grid.stride(2);
    for (int first = layer; first < values.length; first += layer) {
      if (Arrays.stream(values, first, first + layer).allMatch(Double::isNaN)) {
        System.arraycopy(values, first - layer, values, first, layer);
        open.set(first, first + layer);
      }
    }
  }

  private BitSet all() {
    BitSet cells = new BitSet();
    cells.set(0, grid.cells());
    return cells;
  }
}
