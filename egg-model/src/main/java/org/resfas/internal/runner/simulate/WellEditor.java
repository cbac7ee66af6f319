package org.resfas.internal.runner.simulate;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.grid.ActiveCells;
import org.resfas.internal.runner.grid.Reservoir;

/** One well, as the keywords of a schedule change it. */
final class WellEditor {
  private record Perforation(double wellIndex, boolean open) {}

  private final String name;
  private final Reservoir reservoir;
  private final Diagnostics diagnostics;
  private final Map<Integer, Perforation> perforations = new LinkedHashMap<>();
  private int headI;
  private int headJ;
  private double depth = Double.NaN;
  private Well.State state = Well.State.SHUT;
  private @Nullable Target target;

  WellEditor(String name, Reservoir reservoir, Diagnostics diagnostics) {
    this.name = name;
    this.reservoir = reservoir;
    this.diagnostics = diagnostics;
  }

  /** Applies a record of WELSPECS. */
  void specify(Items items) {
    headI = headI == 0 ? items.integer(3) : items.integer(3, headI);
    headJ = headJ == 0 ? items.integer(4) : items.integer(4, headJ);
    items.atMost(17).cell(reservoir.cells().dimensions(), headI, headJ, 1);
    depth = items.number(5, -1) < 0 ? depth : items.number(5);
    if (items.has(10) && items.word(10).startsWith("N")) {
      diagnostics.unsupported(items.location(), "a ban on crossflow (item 10) is not supported");
    }
  }

  /** Applies a record of COMPDAT. */
  void complete(Items items) {
    int i = items.atMost(14).integer(2, 0) == 0 ? headI : items.integer(2);
    int j = items.integer(3, 0) == 0 ? headJ : items.integer(3);
    if (items.integer(4) > items.integer(5)) {
      throw items.error(
          "the layers " + items.integer(4) + " to " + items.integer(5) + " are in the wrong order");
    }
    if (items.number(12, 0) != 0) {
      diagnostics.unsupported(items.location(), "a D-factor (item 12) is not supported");
    }
    boolean open = items.choice(6, "OPEN", "SHUT").equals("OPEN");
    ActiveCells cells = reservoir.cells();
    for (int k = items.integer(4); k <= items.integer(5); k++) {
      int index = items.cell(cells.dimensions(), i, j, k);
      if (cells.at(index) < 0) {
        diagnostics.unsupported(
            items.location(),
            "well "
                + name
                + " has a perforation in the inactive cell "
                + cells.dimensions().describe(index));
      } else {
        perforations.put(
            cells.at(index),
            new Perforation(Peaceman.wellIndex(items, reservoir, cells.at(index)), open));
      }
    }
  }

  /** Sets a missing reference depth to that of the perforation nearest to the wellhead. */
  void settleDepth() {
    if (Double.isNaN(depth)) {
      perforations.keySet().stream()
          .min(
              Comparator.<Integer>comparingDouble(
                      cell -> Math.hypot(position(cell, 0) - headI, position(cell, 1) - headJ))
                  .thenComparing(cell -> position(cell, 2)))
          .ifPresent(
              cell -> depth = reservoir.hexahedron().load(reservoir.cells().index(cell)).depth());
    }
  }

  /** Applies a record of WCONPROD or WCONINJE, whose status is the given item. */
  void control(Target newTarget, Items items, int statusItem) {
    target = newTarget;
    state = stateOf(items, statusItem);
  }

  /** Applies a record of WELTARG. */
  void retarget(Items items) {
    if (target == null) {
      throw items.error("well " + name + " has no WCONPROD or WCONINJE yet");
    }
    target = target.changedBy(items, diagnostics);
  }

  /** Applies a record of WELOPEN: to the well, or to the perforations that it picks. */
  void open(Items items) {
    Well.State given = stateOf(items.atMost(7), 2);
    if (!items.hasAny(3, 7)) {
      state = given;
      return;
    }
    int number = 0;
    for (Map.Entry<Integer, Perforation> entry : perforations.entrySet()) {
      number++;
      boolean inPlace =
          IntStream.range(0, 3)
              .allMatch(
                  axis ->
                      items.integer(3 + axis, 0) <= 0
                          || items.integer(3 + axis) == position(entry.getKey(), axis));
      if (inPlace
          && number >= items.integer(6, 0)
          && (items.integer(7, 0) <= 0 || number <= items.integer(7))) {
        entry.setValue(new Perforation(entry.getValue().wellIndex(), given == Well.State.OPEN));
      }
    }
  }

  /** Returns the well as a report step finds it. One whose perforations are all shut is shut. */
  Well startStep() {
    if (!perforations.isEmpty() && perforations.values().stream().noneMatch(Perforation::open)) {
      state = Well.State.SHUT;
    }
    Map<Integer, Double> open = new LinkedHashMap<>();
    perforations.forEach(
        (cell, perforation) -> {
          if (perforation.open() && perforation.wellIndex() > 0) {
            open.put(cell, perforation.wellIndex());
          }
        });
    return new Well(name, state, target, depth, open);
  }

  private int position(int cell, int axis) {
    return reservoir.cells().dimensions().position(reservoir.cells().index(cell), axis) + 1;
  }

  private static Well.State stateOf(Items items, int item) {
    return Well.State.valueOf(items.choice(item, "OPEN", "STOP", "SHUT"));
  }
}
