package org.resfas.internal.runner.schedule;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Entry;
import org.resfas.internal.runner.deck.Items;
import org.resfas.internal.runner.deck.Location;
import org.resfas.internal.runner.deck.Units;
import org.resfas.internal.runner.deck.Wildcard;
import org.resfas.internal.runner.grid.Reservoir;

/** Reads the SCHEDULE section into report steps. */
public final class Schedule {
  /**
   * One report step.
   *
   * @param end the time at its end, since the start
   * @param wells those defined so far, in the order of WELSPECS
   */
  public record Step(double end, List<Well> wells) {}

  private static final List<String> MONTHS =
      List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

  private final Deck deck;
  private final Controls controls;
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

  private double now;

  private Schedule(Deck deck, Reservoir reservoir, Diagnostics diagnostics) {
    this.reservoir = reservoir;
    this.diagnostics = diagnostics;
    depths = reservoir.depths();
    this.deck = deck;
    controls = new Controls(deck, diagnostics);
    start = start(deck);
  }

  /** Returns the date at which a deck's time is 0. */
  public static LocalDateTime start(Deck deck) {
    return deck.record("START").map(Schedule::date).orElse(LocalDate.of(1983, 1, 1).atStartOfDay());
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
          .error("there is nothing to simulate: the deck has no TSTEP and no DATES");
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
      case "WCONPROD" -> control(before -> controls.producer(items), items, 2);
      case "WCONINJE" -> control(before -> controls.injector(items), items, 3);
      case "WCONHIST" -> control(before -> controls.observedProducer(items, before), items, 2);
      case "WCONINJH" -> control(before -> controls.observedInjector(items, before), items, 3);
      case "WHISTCTL" -> controls.setHistoryMode(items);
      case "WEFAC" -> named(items).forEach(well -> well.setEfficiency(items));
      case "WPIMULT" -> named(items).forEach(well -> multiply(well, items));
      case "DATES" ->
          advance(
              items,
              units.fromSeconds(Duration.between(start, date(items)).toMillis() / 1e3),
              currentWells());
      case "TSTEP" -> {
        List<Well> current = currentWells();
        for (int item = 1; item <= items.size(); item++) {
          advance(items, now + items.positive(item, "a time step"), current);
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

  private void control(Function<@Nullable Target, Target> target, Items items, int statusItem) {
    named(items).forEach(well -> well.control(target, items, statusItem));
  }

  private List<Well> currentWells() {
    wholeWellMultipliers.forEach((well, items) -> well.perforations().scale(items));
    wholeWellMultipliers.clear();
    List<Well> current = wells.values().stream().map(WellEditor::startStep).toList();
    List<Well> before = steps.isEmpty() ? List.of() : steps.get(steps.size() - 1).wells;
    return current.equals(before) ? before : current;
  }

  private void advance(Items items, double end, List<Well> current) {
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
    steps.add(new Step(end, current));
  }

  private List<WellEditor> named(Items items) {
    List<WellEditor> matched =
        wells.entrySet().stream()
            .filter(well -> Wildcard.matches(items.name(1), well.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    if (matched.isEmpty()) {
      throw items.error("WELSPECS has defined no well named '" + items.name(1) + "'");
    }
    return matched;
  }

  private static LocalDateTime date(Items items) {
    int month = MONTHS.indexOf(items.atMost(4).word(2).replace("JLY", "JUL")) + 1;
    if (month == 0) {
      throw items.error("'" + items.name(2) + "' is no month: use " + String.join(", ", MONTHS));
    }
    if (Math.abs(items.number(3)) > 1e6) {
      throw items.error("the year " + items.name(3) + " is out of range");
    }
    try {
      LocalTime time =
          items.has(4)
              ? LocalTime.parse(items.name(4).replaceFirst("^\\d:", "0$0"))
              : LocalTime.MIDNIGHT;
      return LocalDate.of(items.integer(3), month, items.integer(1)).atTime(time);
    } catch (DateTimeException e) {
      throw items.error("this is no date: " + e.getMessage());
    }
  }
}
