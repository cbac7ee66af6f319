package org.resfas.internal.schedule;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.resfas.internal.deck.Dates;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Entry;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Location;
import org.resfas.internal.deck.Units;
import org.resfas.internal.deck.Wildcard;
import org.resfas.internal.grid.Reservoir;

/** Reads the SCHEDULE section into report steps. */
public final class Schedule {
  /**
   * One report step, of positive length.
   *
   * @param end the time at its end, since the start
   * @param wells those defined so far, in the order of WELSPECS
   * @param economics for the wells that have had a WECON, by their place among the wells
   * @param emptyBefore the number of report steps of no length just before it. For each of them OPM
   *     Flow repeats the last row of its summary
   */
  public record Step(
      double end, List<Well> wells, Map<Integer, Economics> economics, int emptyBefore) {}

  /** The relative difference up to which a date and a sum of time steps are the same time. */
  private static final double ROUNDING = 1e-12;

  private final Deck deck;
  private final Reservoir reservoir;
  private final Diagnostics diagnostics;
  private final LocalDateTime start;
  private final Map<String, WellEditor> wells = new LinkedHashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private final double[] depths;
  private final List<Items> orders = new ArrayList<>();
  private final Map<String, Location> inactivePerforations = new LinkedHashMap<>();

  /** Of the records of WPIMULT for a whole well, only the last of a report step applies. */
  private final Map<WellEditor, Items> wholeWellMultipliers = new LinkedHashMap<>();

  private String historyMode = "NONE";
  private double now;
  private int emptySteps;

  private Schedule(Deck deck, Reservoir reservoir, Diagnostics diagnostics) {
    this.reservoir = reservoir;
    this.diagnostics = diagnostics;
    depths = reservoir.depths();
    this.deck = deck;
    start = Dates.start(deck);
  }

  /** Returns the report steps of a deck. */
  public static List<Step> read(Deck deck, Reservoir reservoir, Diagnostics diagnostics) {
    Schedule schedule = new Schedule(deck, reservoir, diagnostics);
    List<Entry> untilStep = new ArrayList<>();
    for (Entry entry : deck.entries()) {
      untilStep.add(entry);
      if (entry.keyword().equals("TSTEP") || entry.keyword().equals("DATES")) {
        schedule.apply(untilStep);
        untilStep.clear();
      }
    }
    schedule.apply(untilStep);
    schedule.warnOfInactivePerforations();
    if (schedule.steps.isEmpty()) {
      throw deck.location()
          .error(
              "there is nothing to simulate: the deck has no TSTEP and no DATES"
                  + (schedule.emptySteps > 0 ? " beyond its start" : ""));
    }
    return schedule.steps;
  }

  /** Applies the keywords of one report step. COMPORD holds for all of them, wherever it stands. */
  private void apply(List<Entry> entries) {
    entries.stream()
        .filter(entry -> entry.keyword().equals("COMPORD"))
        .forEach(entry -> orders.addAll(entry.records()));
    for (Entry entry : entries) {
      entry.records().forEach(items -> apply(entry.keyword(), items));
      wells.forEach((name, well) -> well.settle(orderOf(name)));
    }
  }

  private String orderOf(String well) {
    return orders.stream()
        .filter(order -> Wildcard.matches(order.name(1), well))
        .map(order -> order.atMost(2).choice(2, "TRACK", "DEPTH", "INPUT"))
        .reduce("TRACK", (earlier, later) -> later);
  }

  private void warnOfInactivePerforations() {
    inactivePerforations.values().stream()
        .findFirst()
        .ifPresent(
            first ->
                diagnostics.warn(
                    first,
                    inactivePerforations.size()
                        + " perforations are in inactive cells, and are left out: "
                        + inactivePerforations.keySet().stream()
                            .limit(5)
                            .collect(Collectors.joining(", "))
                        + (inactivePerforations.size() > 5 ? " and more" : "")));
  }

  private void specify(Items items) {
    if (!items.name(1).matches(".*[*?].*")) {
      wells.computeIfAbsent(
          items.name(1), name -> new WellEditor(name, deck, reservoir, depths, diagnostics));
    }
    named(items).forEach(well -> well.specify(items));
  }

  private void apply(String keyword, Items items) {
    Units units = reservoir.units();
    switch (keyword) {
      case "WELSPECS" -> specify(items);
      case "COMPDAT" ->
          named(items)
              .forEach(
                  well ->
                      well.complete(items)
                          .forEach(
                              cell -> inactivePerforations.putIfAbsent(cell, items.location())));
      case "COMPLUMP" -> named(items).forEach(well -> well.perforations().lump(items));
      case "WELOPEN" -> named(items).forEach(well -> well.open(items));
      case "WELTARG" -> named(items).forEach(well -> well.retarget(items));
      case "WCONPROD", "WCONINJE", "WCONHIST", "WCONINJH" ->
          named(items).forEach(well -> well.control(keyword, items, historyMode));
      case "WHISTCTL" -> setHistoryMode(items);
      case "WECON" -> {
        Economics.Limits limits = EconomicKeywords.limits(items, deck, diagnostics);
        named(items).forEach(well -> well.setLimits(limits));
      }
      case "WTEST" -> {
        Economics.Testing testing = EconomicKeywords.testing(items, now, diagnostics);
        named(items).forEach(well -> well.setTesting(testing));
      }
      case "WEFAC" -> named(items).forEach(well -> well.setEfficiency(items));
      case "WPIMULT" -> named(items).forEach(well -> multiply(well, items));
      case "DATES" ->
          advance(
              items,
              units.fromSeconds(Duration.between(start, Dates.of(items)).toMillis() / 1e3),
              currentWells());
      case "TSTEP" -> {
        List<Well> current = currentWells();
        for (int item = 1; item <= items.size(); item++) {
          advance(items, now + items.nonNegative(item, "a time step"), current);
        }
      }
      default -> {}
    }
  }

  private void multiply(WellEditor well, Items items) {
    if (Perforations.arePicked(items)) {
      well.perforations().scale(items);
    } else {
      wholeWellMultipliers.put(well, items);
    }
  }

  /** Applies WHISTCTL, which overrules the mode of later records of WCONHIST. */
  private void setHistoryMode(Items items) {
    historyMode = items.atMost(2).has(1) ? items.word(1) : "NONE";
    new Refusals(items, diagnostics)
        .when(
            items.has(2) && items.word(2).startsWith("Y"),
            "ending the run at a pressure limit (item 2)");
  }

  private List<Well> currentWells() {
    wholeWellMultipliers.forEach((well, items) -> well.perforations().scale(items));
    wholeWellMultipliers.clear();
    List<Well> current = wells.values().stream().map(WellEditor::startStep).toList();
    List<Well> before = steps.isEmpty() ? List.of() : steps.get(steps.size() - 1).wells;
    return current.equals(before) ? before : current;
  }

  private void advance(Items items, double end, List<Well> current) {
    if (Math.abs(end - now) <= ROUNDING * now) {
      emptySteps++;
      return;
    }
    if (!(end > now && Double.isFinite(end))) {
      throw items.error(
          "time must move forward, but goes from "
              + now
              + " to "
              + end
              + " "
              + reservoir.units().timeName());
    }
    now = end;
    steps.add(new Step(end, current, takeEconomics(), emptySteps));
    emptySteps = 0;
  }

  private Map<Integer, Economics> takeEconomics() {
    Map<Integer, Economics> byWell = new TreeMap<>();
    int place = 0;
    for (WellEditor well : wells.values()) {
      Economics economics = well.takeEconomics();
      if (economics != null) {
        byWell.put(place, economics);
      }
      place++;
    }
    return byWell;
  }

  /** A backslash may guard a leading star, which would otherwise start the name of a well list. */
  private List<WellEditor> named(Items items) {
    String pattern = items.name(1).startsWith("\\") ? items.name(1).substring(1) : items.name(1);
    List<WellEditor> matched =
        wells.entrySet().stream()
            .filter(well -> Wildcard.matches(pattern, well.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    if (matched.isEmpty()) {
      throw items.error("WELSPECS has defined no well named '" + items.name(1) + "'");
    }
    return matched;
  }
}
