package org.resfas.internal.deck;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.resfas.internal.input.InputException;

/**
 * The SCHEDULE section as it is written, with its includes in place, cut at each report step.
 *
 * @param rest what follows the last step
 */
public record ScheduleText(List<Step> steps, String rest) {
  private static final Set<String> DROPPED = Set.of("SCHEDULE", "INCLUDE", "ENDINC", "END");

  /**
   * A report step, which may have no length.
   *
   * @param keywords the text since the step before
   * @param advance a TSTEP or DATES for this step alone
   * @param end the time at its end
   */
  public record Step(String keywords, String advance, double end) {}

  /** Reads that of a deck whose warnings and refusals have been given. */
  public static ScheduleText read(Sources sources, Path file) {
    DeckReader reader = new DeckReader(sources, file, null, true, Diagnostics.silent());
    Deck deck = reader.read();
    List<Location> keywords =
        reader.keywords().stream().dropWhile(at -> !at.keyword().equals("SCHEDULE")).toList();
    Map<Location, Entry> entries = new HashMap<>();
    deck.entries().forEach(entry -> entries.put(entry.location(), entry));
    if (keywords.isEmpty()) {
      throw deck.location().error("the keyword SCHEDULE is missing");
    }
    Map<Location, String> texts = new HashMap<>();
    keywords.stream()
        .map(Location::file)
        .distinct()
        .forEach(name -> cut(sources, name, keywords, texts));
    List<Step> steps = new ArrayList<>();
    StringBuilder pending = new StringBuilder();
    for (Location at : keywords) {
      Entry entry = entries.get(at);
      if (entry != null && Set.of("TSTEP", "DATES").contains(at.keyword())) {
        entry.records().forEach(items -> addSteps(deck, items, pending, steps));
      } else if (!DROPPED.contains(at.keyword())) {
        pending.append(texts.getOrDefault(at, ""));
      }
    }
    return new ScheduleText(steps, pending.toString());
  }

  private static void addSteps(Deck deck, Items items, StringBuilder pending, List<Step> steps) {
    if (items.location().keyword().equals("DATES")) {
      double seconds = Duration.between(Dates.start(deck), Dates.of(items)).toMillis() / 1e3;
      String date = items.integer(1) + " '" + items.word(2) + "' " + items.integer(3);
      String advance = "DATES\n " + date + (items.has(4) ? " " + items.name(4) : "") + " /\n/\n";
      steps.add(new Step(pending.toString(), advance, deck.units().fromSeconds(seconds)));
      pending.setLength(0);
      return;
    }
    for (int item = 1; item <= items.size(); item++) {
      double end = (steps.isEmpty() ? 0 : steps.get(steps.size() - 1).end) + items.number(item);
      steps.add(new Step(pending.toString(), "TSTEP\n " + items.name(item) + " /\n", end));
      pending.setLength(0);
    }
  }

  /** Gives each keyword of a file the lines from its own to the next one's. */
  private static void cut(
      Sources sources, String name, List<Location> keywords, Map<Location, String> texts) {
    Map<Integer, Location> byLine = new HashMap<>();
    keywords.stream().filter(at -> at.file().equals(name)).forEach(at -> byLine.put(at.line(), at));
    Map<Location, StringBuilder> found = new HashMap<>();
    try (SourceFile file = new SourceFile(sources, Path.of(name))) {
      StringBuilder text = new StringBuilder();
      for (String line = file.nextLine(); line != null; line = file.nextLine()) {
        Location at = byLine.get(file.location("").line());
        if (at != null) {
          text = new StringBuilder();
          found.put(at, text);
        }
        text.append(line).append('\n');
      }
    } catch (IOException e) {
      throw InputException.of("cannot read " + name, e);
    }
    found.forEach((at, text) -> texts.put(at, text.toString()));
  }
}
