package org.resfas.internal.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Items;
import org.resfas.internal.grid.ActiveCells;

/** The perforations of one well, in the order of COMPDAT. */
final class Perforations {
  /** One of them. Its number is that of its completion. */
  private record Perforation(int number, double wellIndex, boolean open) {}

  private final ActiveCells cells;
  private final Map<Integer, Perforation> byCell = new LinkedHashMap<>();
  private final Set<Integer> opened = new HashSet<>();

  Perforations(ActiveCells cells) {
    this.cells = cells;
  }

  /** Adds one, or replaces it and keeps its number. */
  void put(int cell, double wellIndex, boolean open) {
    Perforation before = byCell.get(cell);
    byCell.put(
        cell, new Perforation(before == null ? byCell.size() + 1 : before.number, wellIndex, open));
    noteStatus(cell, open);
  }

  /** Returns whether items 3 to 7 of a record pick perforations, rather than the whole well. */
  static boolean arePicked(Items items) {
    return IntStream.rangeClosed(3, 7).anyMatch(item -> items.integer(item, -1) >= 0);
  }

  /** Opens or shuts those that a record of WELOPEN picks. */
  void open(Items items, boolean open) {
    changePicked(
        items,
        (cell, old) -> {
          noteStatus(cell, open);
          return new Perforation(old.number, old.wellIndex, open);
        });
  }

  /** Multiplies the well indices of those that a record of WPIMULT picks. */
  void scale(Items items) {
    double factor = items.atMost(7).nonNegative(2, "the multiplier", 1);
    changePicked(
        items, (cell, old) -> new Perforation(old.number, factor * old.wellIndex, old.open));
  }

  /** Applies a record of COMPLUMP. */
  void lump(Items items) {
    int number = items.atMost(6).integer(6);
    items.positive(6, "the number of the completion");
    byCell.replaceAll(
        (cell, old) ->
            isWithin(items, 2, 2, position(cell, 0))
                    && isWithin(items, 3, 3, position(cell, 1))
                    && isWithin(items, 4, 5, position(cell, 2))
                ? new Perforation(number, old.wellIndex, old.open)
                : old);
  }

  int count() {
    return byCell.size();
  }

  boolean anyOpen() {
    return byCell.values().stream().anyMatch(Perforation::open);
  }

  /** Returns the well indices of those that can flow, by cell, in an order of the cells. */
  Map<Integer, Double> wellIndices(List<Integer> order) {
    Map<Integer, Double> open = new LinkedHashMap<>();
    for (int cell : order) {
      Perforation perforation = Objects.requireNonNull(byCell.get(cell));
      if (perforation.open && perforation.wellIndex > 0) {
        open.put(cell, perforation.wellIndex);
      }
    }
    return open;
  }

  /** Returns the completion of each, by cell, in an order of the cells. */
  Map<Integer, Integer> completions(List<Integer> order) {
    Map<Integer, Integer> numbers = new LinkedHashMap<>();
    order.forEach(cell -> numbers.put(cell, Objects.requireNonNull(byCell.get(cell)).number));
    return numbers;
  }

  /** Returns the cells of those that the deck has opened since the last call. */
  Set<Integer> takeOpened() {
    Set<Integer> taken = Set.copyOf(opened);
    opened.clear();
    return taken;
  }

  /** Returns the cells in an order of COMPORD. TRACK goes from the wellhead to each nearest one. */
  List<Integer> inOrder(String order, int headI, int headJ, double[] depths) {
    List<Integer> left = new ArrayList<>(byCell.keySet());
    if (order.equals("DEPTH")) {
      left.sort(Comparator.comparingDouble(cell -> depths[cell]));
    }
    double[] at = {headI, headJ, left.stream().mapToDouble(cell -> depths[cell]).min().orElse(0)};
    Comparator<Integer> nearness =
        Comparator.<Integer>comparingDouble(
                cell -> Math.hypot(position(cell, 0) - at[0], position(cell, 1) - at[1]))
            .thenComparingDouble(cell -> Math.abs(depths[cell] - at[2]));
    for (int n = 0; n < left.size() && order.equals("TRACK"); n++) {
      int next = Collections.min(left.subList(n, left.size()), nearness);
      Collections.swap(left, n, left.indexOf(next));
      at[0] = position(next, 0);
      at[1] = position(next, 1);
      at[2] = depths[next];
    }
    return left;
  }

  private void noteStatus(int cell, boolean open) {
    if (open) {
      opened.add(cell);
    } else {
      opened.remove(cell);
    }
  }

  /** Returns a cell's i, j or k, counted from 1. */
  private int position(int cell, int axis) {
    return cells.dimensions().position(cells.index(cell), axis) + 1;
  }

  private void changePicked(Items items, BiFunction<Integer, Perforation, Perforation> change) {
    byCell.replaceAll(
        (cell, old) ->
            IntStream.range(0, 3)
                        .allMatch(axis -> isWithin(items, 3 + axis, 3 + axis, position(cell, axis)))
                    && isWithin(items, 6, 7, old.number)
                ? change.apply(cell, old)
                : old);
  }

  /** A bound that is defaulted, zero or negative is none. */
  private static boolean isWithin(Items items, int lowItem, int highItem, int value) {
    return value >= items.integer(lowItem, 0)
        && (items.integer(highItem, 0) <= 0 || value <= items.integer(highItem));
  }
}
