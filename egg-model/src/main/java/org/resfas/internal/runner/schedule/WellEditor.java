package org.resfas.internal.runner.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Property;
import org.resfas.internal.runner.grid.ActiveCells;
import org.resfas.internal.runner.grid.Reservoir;

/** One well, as the keywords of a schedule change it. */
final class WellEditor {
  private final String name;
  private final Deck deck;
  private final Reservoir reservoir;
  private final double[] depths;
  private final Diagnostics diagnostics;
  private final Perforations perforations;
  private int headI;
  private int headJ;
  private double depth = Double.NaN;
  private boolean crossflow = true;
  private double efficiency = 1;
  private String orderRule = "";
  private List<Integer> order = List.of();
  private Well.State state = Well.State.SHUT;
  private @Nullable Target target;
  private boolean warnedOfEarlyOpening;

  WellEditor(
      String name, Deck deck, Reservoir reservoir, double[] depths, Diagnostics diagnostics) {
    this.name = name;
    this.deck = deck;
    this.reservoir = reservoir;
    this.depths = depths;
    this.diagnostics = diagnostics;
    perforations = new Perforations(reservoir.cells());
  }

  /** Applies a record of WELSPECS. What it defaults stays, and a negative depth is found anew. */
  void specify(Items items) {
    headI = headI == 0 ? items.integer(3) : items.integer(3, headI);
    headJ = headJ == 0 ? items.integer(4) : items.integer(4, headJ);
    items.atMost(17).cell(reservoir.cells().dimensions(), headI, headJ, 1);
    depth = items.number(5, 0) < 0 ? Double.NaN : items.number(5, depth);
    crossflow = items.has(10) ? items.choice(10, "YES", "Y", "NO", "N").startsWith("Y") : crossflow;
  }

  /** Applies a record of COMPDAT, and returns the cells that it names but that are inactive. */
  List<String> complete(Items items) {
    int i = items.atMost(14).integer(2, 0) == 0 ? headI : items.integer(2);
    int j = items.integer(3, 0) == 0 ? headJ : items.integer(3);
    if (items.integer(4) > items.integer(5)) {
      throw items.error(
          "the layers " + items.integer(4) + " to " + items.integer(5) + " are in the wrong order");
    }
    if (items.number(12, 0) != 0) {
      diagnostics.unsupported(items.location(), "a D-factor (item 12) is not supported");
    }
    boolean open = items.choice(6, "OPEN", "SHUT", "AUTO").equals("OPEN");
    ActiveCells cells = reservoir.cells();
    List<String> inactive = new ArrayList<>();
    for (int k = items.integer(4); k <= items.integer(5); k++) {
      int index = items.cell(cells.dimensions(), i, j, k);
      if (cells.at(index) < 0) {
        inactive.add(name + " in " + cells.dimensions().describe(index));
      } else {
        checkTable(items, index);
        perforations.put(
            cells.at(index), Peaceman.wellIndex(items, reservoir, cells.at(index)), open);
      }
    }
    return inactive;
  }

  Perforations perforations() {
    return perforations;
  }

  /** Puts the perforations in an order of COMPORD. The first gives the default reference depth. */
  void settle(String rule) {
    if (order.size() != perforations.count() || !rule.equals(orderRule)) {
      orderRule = rule;
      order = perforations.inOrder(rule, headI, headJ, depths);
    }
    if (Double.isNaN(depth) && !order.isEmpty()) {
      depth = depths[order.get(0)];
    }
  }

  /** Applies a record of WEFAC. */
  void setEfficiency(Items items) {
    efficiency = items.atMost(3).has(2) ? items.positive(2, "the efficiency") : 1;
    if (efficiency > 1) {
      throw items.error("the efficiency (item 2) must not exceed 1, but is " + items.name(2));
    }
  }

  /** Applies a record that gives a new target in place of the old, and a status at some item. */
  void control(Function<@Nullable Target, Target> change, Items items, int statusItem) {
    target = change.apply(target);
    setState(items, statusItem);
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
    if (Perforations.arePicked(items.atMost(7))) {
      perforations.open(items, stateOf(items, 2) == Well.State.OPEN);
    } else {
      setState(items, 2);
    }
  }

  /** Returns the well as a report step finds it. One without an open perforation is shut. */
  Well startStep() {
    if (!perforations.anyOpen()) {
      state = Well.State.SHUT;
    }
    return new Well(
        name, state, target, depth, crossflow, efficiency, perforations.wellIndices(order));
  }

  private void checkTable(Items compdat, int index) {
    int table = compdat.integer(7, 0);
    if (table > 0 && table != deck.arrays().value(Property.SATNUM, index) && deck.has("OIL")) {
      diagnostics.unsupported(
          compdat.location(), "a saturation table other than the cell's (item 7) is not supported");
    }
  }

  private void setState(Items items, int item) {
    Well.State given = stateOf(items, item);
    if (given != Well.State.OPEN || perforations.count() > 0) {
      state = given;
    } else if (!warnedOfEarlyOpening) {
      warnedOfEarlyOpening = true;
      diagnostics.warn(
          items.location(),
          "well " + name + " has no perforation yet, so it stays shut until it is opened again");
    }
  }

  /** Only an economic limit would open what is AUTO, and those are refused. */
  private static Well.State stateOf(Items items, int item) {
    return Well.State.valueOf(
        items.choice(item, "OPEN", "STOP", "SHUT", "AUTO").replace("AUTO", "SHUT"));
  }
}
