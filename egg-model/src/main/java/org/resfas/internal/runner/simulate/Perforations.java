package org.resfas.internal.runner.simulate;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.grid.ActiveCells;

/** The perforations of one well, in the order of COMPDAT. */
final class Perforations {
  /** One of them. Its number is that of its completion. */
  private record Perforation(int number, double wellIndex, boolean open) {}

  private final ActiveCells cells;
  private final Map<Integer, Perforation> byCell = new LinkedHashMap<>();

  Perforations(ActiveCells cells) {
    this.cells = cells;
  }

  /** Adds one, or replaces it and keeps its number. */
  void put(int cell, double wellIndex, boolean open) {
    Perforation before = byCell.get(cell);
    byCell.put(
        cell, new Perforation(before == null ? byCell.size() + 1 : before.number, wellIndex, open));
  }

  /** Returns whether items 3 to 7 of a record pick perforations, rather than the whole well. */
  static boolean arePicked(Items items) {
    return IntStream.rangeClosed(3, 7).anyMatch(item -> items.integer(item, -1) >= 0);
  }

  /** Opens or shuts those that a record of WELOPEN picks. */
  void open(Items items, boolean open) {
    changePicked(items, old -> new Perforation(old.number, old.wellIndex, open));
  }

  /** Applies a record of COMPLUMP. */
  void lump(Items items) {
    int number = items.atMost(6).integer(6);
    byCell.replaceAll(
        (cell, old) ->
            isWithin(items, 2, 2, position(cell, 0))
                    && isWithin(items, 3, 3, position(cell, 1))
                    && isWithin(items, 4, 5, position(cell, 2))
                ? new Perforation(number, old.wellIndex, old.open)
                : old);
  }

  Set<Integer> cells() {
    return byCell.keySet();
  }

  boolean anyOpen() {
    return byCell.values().stream().anyMatch(Perforation::open);
  }

  /** Returns the well indices of those that can flow, by cell. */
  Map<Integer, Double> wellIndices() {
    Map<Integer, Double> open = new LinkedHashMap<>();
    byCell.forEach(
        (cell, perforation) -> {
          if (perforation.open && perforation.wellIndex > 0) {
            open.put(cell, perforation.wellIndex);
          }
        });
    return open;
  }

  /** Returns a cell's i, j or k, counted from 1. */
  int position(int cell, int axis) {
    return cells.dimensions().position(cells.index(cell), axis) + 1;
  }

  private void changePicked(Items items, UnaryOperator<Perforation> change) {
    byCell.replaceAll(
        (cell, old) ->
            IntStream.range(0, 3)
                        .allMatch(axis -> isWithin(items, 3 + axis, 3 + axis, position(cell, axis)))
                    && isWithin(items, 6, 7, old.number)
                ? change.apply(old)
                : old);
  }

  /** A bound that is defaulted, zero or negative is none. */
  private static boolean isWithin(Items items, int lowItem, int highItem, int value) {
    return value >= items.integer(lowItem, 0)
        && (items.integer(highItem, 0) <= 0 || value <= items.integer(highItem));
  }
}
