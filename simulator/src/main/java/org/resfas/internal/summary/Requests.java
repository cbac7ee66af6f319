package org.resfas.internal.summary;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Location;
import org.resfas.internal.deck.Wildcard;
import org.resfas.internal.input.InputException;
import org.resfas.internal.summary.Subject.Kind;

/** Turns the SUMMARY section into the vectors that can be written, and a warning of the others. */
final class Requests {
  /** Keywords that stand for others. */
  private static final Map<String, String> SETS =
      Map.of(
          "DATE", "DAY MONTH YEAR",
          "FMWSET", "FMWPR FMWIN FMWPT FMWIT FMWPA FMWIA",
          "GMWSET", "GMWPR GMWIN GMWPT GMWIT GMWPA GMWIA",
          "RPTONLY", "",
          "ALL",
              ofEach("OPR OPT WPR WPT GPR GPT VPR VPT OIR OIT WIR WIT GIR GIT VIR VIT WCT GOR WGR")
                  + "FPR FOIP FOIPL FOIPG FWIP FGIP FGIPL FGIPG FAQR FAQT AAQR AAQT WBHP WTHP WGLIR WPI");

  private final Deck deck;
  private final Subjects subjects;
  private final Set<Request> requests = new LinkedHashSet<>();
  private final Set<String> unwritten = new LinkedHashSet<>();

  private Requests(Deck deck, Subjects subjects) {
    this.deck = deck;
    this.subjects = subjects;
  }

  /** Returns the years, and then all that a deck asks for. */
  static List<Request> of(Deck deck, Subjects subjects, Diagnostics diagnostics) {
    Requests found = new Requests(deck, subjects);
    found.add("YEARS", Subject.FIELD);
    deck.summaryRequests().forEach(found::read);
    if (!found.unwritten.isEmpty()) {
      diagnostics.warn(
          new Location(deck.location().file(), 0, "SUMMARY"),
          "these vectors cannot be written: " + String.join(", ", found.unwritten));
    }
    return List.copyOf(found.requests);
  }

  private void read(Items items) {
    String asked = items.location().keyword();
    for (String keyword : SETS.getOrDefault(asked, asked).split(" ", -1)) {
      if (Quantities.find(keyword).isPresent()) {
        subjects(keyword, items).forEach(subject -> add(keyword, subject));
      } else if (!keyword.isEmpty()) {
        unwritten.add(keyword);
      }
    }
  }

  private void add(String keyword, Subject subject) {
    requests.add(new Request(keyword, subject));
  }

  private List<Subject> subjects(String keyword, Items items) {
    Kind kind = Kind.of(keyword);
    try {
      return switch (kind) {
        case FIELD -> List.of(Subject.FIELD);
        case WELL -> named(keyword, items, subjects.wells());
        case GROUP -> named(keyword, items, subjects.groups());
        case REGION -> numbered(kind, items, IntStream.rangeClosed(1, subjects.regions()));
        case AQUIFER -> numbered(kind, items, aquifers(deck));
        case BLOCK -> List.of(block(items));
      };
    } catch (InputException damaged) {
      unwritten.add(
          keyword
              + " ("
              + String.valueOf(damaged.getMessage()).replace(items.location().describe(""), "")
              + ")");
      return List.of();
    }
  }

  /** Returns the wells or groups that a record's patterns match, or all if it has none. */
  private List<Subject> named(String keyword, Items items, Collection<String> known) {
    Kind kind = Kind.of(keyword);
    List<String> patterns = given(items).mapToObj(items::name).toList();
    List<String> names = new ArrayList<>(patterns.isEmpty() ? known : List.of());
    for (String pattern : patterns) {
      List<String> matched =
          kind == Kind.GROUP && pattern.equals(Groups.ROOT)
              ? List.of(pattern)
              : known.stream().filter(name -> Wildcard.matches(pattern, name)).toList();
      if (matched.isEmpty()) {
        unwritten.add(keyword + ":" + pattern + " (nothing has that name)");
      }
      names.addAll(matched);
    }
    return names.stream().map(name -> new Subject(kind, name, 0)).toList();
  }

  private Subject block(Items items) {
    int index = items.atMost(3).cellAt(deck.dimensions(), 1);
    if (!subjects.isActive(index)) {
      throw items.error("cell " + deck.dimensions().describe(index) + " is inactive");
    }
    return new Subject(Kind.BLOCK, "", index + 1);
  }

  private static List<Subject> numbered(Kind kind, Items items, IntStream all) {
    IntStream numbers =
        items.hasAny(1, items.size()) ? given(items).map(item -> number(items, item)) : all;
    return numbers.mapToObj(number -> new Subject(kind, "", number)).toList();
  }

  private static int number(Items items, int item) {
    items.positive(item, "a number");
    return items.integer(item);
  }

  private static IntStream given(Items items) {
    return IntStream.rangeClosed(1, items.size()).filter(items::has);
  }

  static IntStream aquifers(Deck deck) {
    return Stream.of("AQUCT", "AQUFETP")
        .flatMap(keyword -> deck.records(keyword).stream())
        .mapToInt(aquifer -> aquifer.integer(1))
        .sorted();
  }

  /** Returns keywords for the field, groups and wells, each with a blank after it. */
  private static String ofEach(String names) {
    return names.replaceAll("(\\w+) ?", "F$1 G$1 W$1 ");
  }
}
