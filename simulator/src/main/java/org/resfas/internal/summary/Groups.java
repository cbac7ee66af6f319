package org.resfas.internal.summary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Entry;
import org.resfas.internal.deck.Items;
import org.resfas.internal.schedule.Schedule;

/** The tree of groups, which GRUPTREE may change at any report step. */
final class Groups {
  static final String ROOT = "FIELD";

  private final Set<String> names = new TreeSet<>();

  /** By report step: the parent of each group that is not directly under the root. */
  private final List<Map<String, String>> parents = new ArrayList<>();

  Groups(Deck deck, List<Schedule.Step> steps) {
    NavigableMap<Integer, Map<String, String>> trees = treesByStepsBefore(deck);
    int passed = 0;
    for (Schedule.Step step : steps) {
      passed += 1 + step.emptyBefore();
      parents.add(trees.lowerEntry(passed).getValue());
      step.wells().forEach(well -> names.add(well.group()));
    }
    for (Map<String, String> tree : trees.values()) {
      names.addAll(tree.keySet());
      names.addAll(tree.values());
    }
    names.remove(ROOT);
  }

  private static NavigableMap<Integer, Map<String, String>> treesByStepsBefore(Deck deck) {
    NavigableMap<Integer, Map<String, String>> trees = new TreeMap<>(Map.of(0, Map.of()));
    int passed = 0;
    for (Entry entry : deck.entries()) {
      switch (entry.keyword()) {
        case "DATES" -> passed += entry.records().size();
        case "TSTEP" -> passed += entry.records().stream().mapToInt(Items::size).sum();
        case "GRUPTREE" -> {
          Map<String, String> tree = new HashMap<>(trees.lastEntry().getValue());
          entry.records().stream()
              .filter(link -> link.has(1))
              .forEach(link -> tree.put(link.name(1), link.has(2) ? link.name(2) : ROOT));
          trees.put(passed, tree);
        }
        default -> {}
      }
    }
    return trees;
  }

  /** Returns the names of all but the root. */
  Set<String> names() {
    return names;
  }

  /** Returns whether a group is another, or lies under it, during a report step. */
  boolean isWithin(String group, String ancestor, int report) {
    Map<String, String> tree = parents.get(report);
    String at = group;
    // The bound ends the climb in a tree that has a loop.
    for (int height = 0; height <= tree.size() && !at.equals(ancestor); height++) {
      at = tree.getOrDefault(at, ROOT);
    }
    return at.equals(ancestor);
  }
}
