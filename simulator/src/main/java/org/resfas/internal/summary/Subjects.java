package org.resfas.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Property;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.schedule.Schedule;
import org.resfas.internal.schedule.Well;
import org.resfas.internal.simulation.Simulator;
import org.resfas.internal.simulation.State;
import org.resfas.internal.simulation.WellFlows;

/** The wells, groups and regions of a deck, and what belongs to each. Thread-safe. */
final class Subjects {
  /** A perforation that is ever open, with its place in the arrays of {@link WellFlows}. */
  private record Perforation(int well, int place) {}

  final Simulator simulator;
  private final ActiveCells cells;
  private final Groups groups;
  private final int[] regions;
  private final Map<String, Integer> wellNumbers = new TreeMap<>();
  private final Map<Integer, List<Perforation>> perforationsByRegion = new HashMap<>();
  private final Map<Subject, int[]> cellsBySubject = new ConcurrentHashMap<>();

  Subjects(Deck deck, Simulator simulator) {
    this.simulator = simulator;
    cells = simulator.reservoir().cells();
    groups = new Groups(deck, simulator.steps());
    regions = new int[cells.count()];
    Arrays.setAll(regions, cell -> (int) deck.arrays().value(Property.FIPNUM, cells.index(cell)));
    SortedMap<Integer, SortedSet<Integer>> perforated = new TreeMap<>();
    for (List<Well> wells :
        simulator.steps().stream().map(Schedule.Step::wells).distinct().toList()) {
      for (int number = 0; number < wells.size(); number++) {
        wellNumbers.put(wells.get(number).name(), number);
        perforated
            .computeIfAbsent(number, first -> new TreeSet<>())
            .addAll(wells.get(number).wellIndices().keySet());
      }
    }
    // A run numbers its perforations by well, and then by cell.
    int place = 0;
    for (Map.Entry<Integer, SortedSet<Integer>> well : perforated.entrySet()) {
      for (int cell : well.getValue()) {
        perforationsByRegion
            .computeIfAbsent(regions[cell], first -> new ArrayList<>())
            .add(new Perforation(well.getKey(), place++));
      }
    }
  }

  Set<String> wells() {
    return wellNumbers.keySet();
  }

  Set<String> groups() {
    return groups.names();
  }

  boolean isActive(int index) {
    return cells.at(index) >= 0;
  }

  /** Returns the highest number of a region. */
  int regions() {
    return Arrays.stream(regions).max().orElse(0);
  }

  Sample sample(Subject subject, TimeStep step, @Nullable State state) {
    return new Sample(
        simulator,
        subject,
        step,
        state,
        outflows(subject, step),
        state == null ? new int[0] : cellsBySubject.computeIfAbsent(subject, this::cells),
        null);
  }

  private int[] cells(Subject subject) {
    IntStream all = IntStream.range(0, regions.length);
    return switch (subject.kind()) {
      case FIELD -> all.toArray();
      case REGION -> all.filter(cell -> regions[cell] == subject.number()).toArray();
      case BLOCK -> new int[] {cells.at(subject.number() - 1)};
      default -> new int[0];
    };
  }

  private List<Outflow> outflows(Subject subject, TimeStep step) {
    return switch (subject.kind()) {
      case FIELD -> ofWells(step, well -> true);
      case GROUP ->
          ofWells(
              step,
              well ->
                  groups.isWithin(step.wells().get(well).group(), subject.name(), step.report()));
      case WELL -> {
        int number = wellNumbers.getOrDefault(subject.name(), -1);
        yield ofWells(step, well -> well == number);
      }
      case REGION ->
          perforationsByRegion.getOrDefault(subject.number(), List.of()).stream()
              .filter(perforation -> perforation.well < step.wells().size())
              .map(perforation -> ofPerforation(step, perforation))
              .toList();
      default -> List.of();
    };
  }

  private static List<Outflow> ofWells(TimeStep step, IntPredicate belongs) {
    WellFlows flows = step.flows();
    List<Outflow> found = new ArrayList<>();
    for (int n = 0; n < step.wells().size(); n++) {
      if (belongs.test(n)) {
        found.add(
            new Outflow(
                step.wells().get(n),
                n,
                -1,
                flows.water()[n],
                flows.oil()[n],
                flows.pressures()[n]));
      }
    }
    return found;
  }

  private static Outflow ofPerforation(TimeStep step, Perforation perforation) {
    WellFlows flows = step.flows();
    Well well = step.wells().get(perforation.well);
    return new Outflow(
        well,
        perforation.well,
        perforation.place,
        flows.perforationWater()[perforation.place] / well.efficiency(),
        flows.perforationOil()[perforation.place] / well.efficiency(),
        flows.pressures()[perforation.well]);
  }
}
