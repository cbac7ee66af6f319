package org.resfas.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Property;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.Reservoir;

/** One well, as the keywords of a schedule change it. */
final class WellEditor {
  private final String name;
  private final Deck deck;
  private final Reservoir reservoir;
  private final double[] depths;
  private final Diagnostics diagnostics;
  private final Perforations perforations;
  private final Controls controls;
  private String group = "FIELD";
  private int headI;
  private int headJ;
  private double depth = Double.NaN;
  private boolean depthGiven;
  private boolean crossflow = true;
  private boolean stops;
  private double efficiency = 1;
  private String orderRule = "";
  private List<Integer> order = List.of();
  private Well.State state = Well.State.SHUT;
  private @Nullable Items opening;
  private boolean opened;
  private @Nullable Items automaticPerforation;
  private Economics.@Nullable Limits limits;
  private Economics.@Nullable Testing testing;
  private boolean warnedOfEarlyOpening;

  WellEditor(
      String name, Deck deck, Reservoir reservoir, double[] depths, Diagnostics diagnostics) {
    this.name = name;
    this.deck = deck;
    this.reservoir = reservoir;
    this.depths = depths;
    this.diagnostics = diagnostics;
    perforations = new Perforations(reservoir.cells());
    controls = new Controls(deck, diagnostics);
  }

  /**
   * Applies a record of WELSPECS. A group, wellhead or depth that was given stays if it is
   * defaulted. Items 6 to 8 and 14 to 17 have no bearing on the flow of oil and water.
   */
  void specify(Items items) {
    group = items.has(2) ? items.name(2) : group;
    headI = headI == 0 ? items.integer(3) : items.integer(3, headI);
    headJ = headJ == 0 ? items.integer(4) : items.integer(4, headJ);
    items.atMost(17).cell(reservoir.cells().dimensions(), headI, headJ, 1);
    depthGiven = items.has(5) ? items.number(5) >= 0 : depthGiven;
    depth = depthGiven ? items.number(5, depth) : Double.NaN;
    stops = items.choice(9, "SHUT", "STOP").equals("STOP");
    crossflow = items.choice(10, "YES", "Y", "NO", "N").startsWith("Y");
    Refusals refuse = new Refusals(items, diagnostics);
    refuse.when(!isOnlyPvtTable(items.integer(11, 0)), "a well's own PVT table (item 11)");
    refuse.when(
        items.choice(12, "SEG", "AVG").equals("AVG"),
        "an averaged density in the wellbore (AVG in item 12)");
    refuse.when(
        items.integer(13, 0) != 0, "a region for the well's reservoir volume rates (item 13)");
  }

  /** Applies a record of COMPDAT, and returns the cells that it names but that are inactive. */
  List<String> complete(Items items) {
    int i = items.atMost(14).integer(2, 0) == 0 ? headI : items.integer(2);
    int j = items.integer(3, 0) == 0 ? headJ : items.integer(3);
    if (items.integer(4) > items.integer(5)) {
      throw items.error(
          "the layers " + items.integer(4) + " to " + items.integer(5) + " are in the wrong order");
    }
    new Refusals(items, diagnostics).when(items.number(12, 0) != 0, "a D-factor (item 12)");
    String status = items.choice(6, "OPEN", "SHUT", "STOP", "AUTO");
    automaticPerforation = status.equals("AUTO") ? items : automaticPerforation;
    boolean open = status.equals("OPEN");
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
    efficiency = items.atMost(3).nonNegative(2, "the efficiency", 1);
    if (efficiency > 1) {
      throw items.error("the efficiency (item 2) must not exceed 1, but is " + items.name(2));
    }
  }

  /** Applies a record of WCONPROD, WCONINJE, WCONHIST or WCONINJH, under the mode of WHISTCTL. */
  void control(String keyword, Items items, String historyMode) {
    switch (keyword) {
      case "WCONPROD" -> controls.produce(items);
      case "WCONINJE" -> controls.inject(items);
      case "WCONHIST" -> controls.produceAsObserved(items, historyMode);
      default -> controls.injectAsObserved(items);
    }
    setState(items, keyword.startsWith("WCONINJ") ? 3 : 2);
  }

  /** Applies a record of WELTARG. */
  void retarget(Items items) {
    controls.retarget(items, name);
  }

  void setLimits(Economics.Limits limits) {
    this.limits = limits;
  }

  void setTesting(Economics.@Nullable Testing testing) {
    this.testing = testing;
  }

  /** Applies a record of WELOPEN: to the well, or to the perforations that it picks. */
  void open(Items items) {
    if (Perforations.arePicked(items.atMost(7))) {
      String status = status(items, 2);
      automaticPerforation = status.equals("AUTO") ? items : automaticPerforation;
      perforations.open(items, status.equals("OPEN"));
    } else {
      setState(items, 2);
    }
  }

  /** Returns the well as a report step finds it. One without an open perforation is shut. */
  Well startStep() {
    if (!perforations.anyOpen()) {
      state = Well.State.SHUT;
    }
    if (state == Well.State.OPEN && opening != null && controls.lacksMode()) {
      throw opening.error("well " + name + " is opened, but has never been given a control mode");
    }
    // A well that flows for none of the time is shut while that lasts.
    return new Well(
        name,
        group,
        headI,
        headJ,
        efficiency > 0 ? state : Well.State.SHUT,
        controls.target(),
        depth,
        crossflow,
        efficiency > 0 ? efficiency : 1,
        perforations.wellIndices(order));
  }

  /** Returns what may close it in the next report step, or null if it has never had a WECON. */
  @Nullable Economics takeEconomics() {
    boolean reopens = opened && state == Well.State.OPEN;
    opened = false;
    Set<Integer> openedCells = perforations.takeOpened();
    if (limits == null) {
      return null;
    }
    if (automaticPerforation != null) {
      new Refusals(automaticPerforation, diagnostics)
          .when(
              limits.mostWaterCut() > 0
                  && (limits.workover() == Economics.Workover.CON
                      || limits.workover() == Economics.Workover.CON_AND_BELOW),
              "an AUTO perforation, which a workover of WECON would open,");
    }
    return new Economics(
        limits, testing, stops, perforations.completions(order), reopens, openedCells);
  }

  private boolean isOnlyPvtTable(int table) {
    ActiveCells cells = reservoir.cells();
    return table == 0
        || IntStream.range(0, cells.count())
            .allMatch(cell -> deck.arrays().value(Property.PVTNUM, cells.index(cell)) == table);
  }

  private void checkTable(Items compdat, int index) {
    int table = compdat.integer(7, 0);
    if (table > 0 && table != deck.arrays().value(Property.SATNUM, index) && deck.has("OIL")) {
      diagnostics.unsupported(
          compdat.location(), "a saturation table other than the cell's (item 7) is not supported");
    }
  }

  /** An AUTO well is open, since no limit on drilling holds it back. */
  private void setState(Items items, int item) {
    Well.State given = Well.State.valueOf(status(items, item).replace("AUTO", "OPEN"));
    if (given != Well.State.OPEN || perforations.count() > 0) {
      state = given;
      opened = given == Well.State.OPEN;
      opening = opened ? items : null;
    } else if (!warnedOfEarlyOpening) {
      warnedOfEarlyOpening = true;
      diagnostics.warn(
          items.location(),
          "well " + name + " has no perforation yet, so it stays shut until it is opened again");
    }
  }

  private static String status(Items items, int item) {
    return items.choice(item, "OPEN", "STOP", "SHUT", "AUTO");
  }
}
