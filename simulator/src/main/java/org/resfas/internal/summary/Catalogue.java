package org.resfas.internal.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.eclipse.SummaryVector;
import org.resfas.internal.simulation.Simulator;
import org.resfas.internal.summary.Subject.Kind;

/**
 * The vectors that a run lists, and the meaning of any key, such as WOPR:P1 or BPR:1,1,3.
 * Immutable.
 */
public final class Catalogue {
  final Subjects subjects;

  /** Whether summary files leave out the time steps within a report step. */
  final boolean reportsOnly;

  private final Deck deck;
  private final Map<String, Request> listed = new LinkedHashMap<>();

  /**
   * Lists the {@link Curves}, perhaps what the deck asks for, and some further keys. Warns of what
   * the deck cannot have.
   */
  public Catalogue(
      Deck deck, Simulator simulator, boolean ofDeck, List<String> keys, Diagnostics diagnostics) {
    this.deck = deck;
    subjects = new Subjects(deck, simulator);
    reportsOnly =
        deck.summaryRequests().stream()
            .anyMatch(items -> items.location().keyword().equals("RPTONLY"));
    List<Request> requests = new ArrayList<>(Curves.of(simulator));
    if (ofDeck) {
      requests.addAll(Requests.of(deck, subjects, diagnostics));
    }
    keys.forEach(key -> requests.add(find(key)));
    requests.forEach(request -> listed.putIfAbsent(key(request, simulator), request));
  }

  /** Returns the keys that every catalogue lists after the time. */
  public static List<String> curves(Simulator simulator) {
    return Curves.of(simulator).stream().skip(1).map(request -> key(request, simulator)).toList();
  }

  /** Returns the keys that are listed. The first is the time. */
  public List<String> keys() {
    return List.copyOf(listed.keySet());
  }

  /** Returns their vectors. */
  public List<SummaryVector> vectors() {
    return requests().stream().map(request -> vector(request, subjects.simulator)).toList();
  }

  Collection<Request> requests() {
    return listed.values();
  }

  /** Returns what a key means, listed or not, or throws IllegalArgumentException. */
  Request find(String key) {
    Request known = listed.get(key);
    if (known != null) {
      return known;
    }
    String[] parts = key.split(":", 2);
    if (Quantities.find(parts[0]).isEmpty()) {
      throw unknown(key, "the keyword " + parts[0] + " is not known");
    }
    return new Request(parts[0], subject(key, Kind.of(parts[0]), parts.length > 1 ? parts[1] : ""));
  }

  private Subject subject(String key, Kind kind, String name) {
    return switch (kind) {
      case FIELD -> {
        if (!name.isEmpty()) {
          throw unknown(key, "that keyword takes no name");
        }
        yield Subject.FIELD;
      }
      case WELL -> new Subject(kind, oneOf(key, name, "well", subjects.wells()), 0);
      case GROUP ->
          new Subject(
              kind,
              name.equals(Groups.ROOT) ? name : oneOf(key, name, "group", subjects.groups()),
              0);
      case REGION -> numbered(key, kind, name, IntStream.rangeClosed(1, subjects.regions()));
      case AQUIFER -> numbered(key, kind, name, Requests.aquifers(deck));
      case BLOCK -> new Subject(kind, "", cell(key, name) + 1);
    };
  }

  private static Subject numbered(String key, Kind kind, String name, IntStream numbers) {
    List<String> known = numbers.mapToObj(Integer::toString).toList();
    String what = kind.name().toLowerCase(Locale.ROOT);
    return new Subject(kind, "", Integer.parseInt(oneOf(key, name, what, known)));
  }

  private static String oneOf(String key, String name, String what, Collection<String> known) {
    if (!known.contains(name)) {
      throw unknown(key, "after a colon must stand one " + what + " of " + known);
    }
    return name;
  }

  private int cell(String key, String name) {
    if (!name.matches("[1-9]\\d{0,8}(,[1-9]\\d{0,8}){2}")) {
      throw unknown(key, "after a colon must stand a cell's i,j,k, counted from 1");
    }
    int[] at = Arrays.stream(name.split(",", -1)).mapToInt(Integer::parseInt).toArray();
    Dimensions grid = deck.dimensions();
    if (at[0] > grid.nx() || at[1] > grid.ny() || at[2] > grid.nz()) {
      throw unknown(key, "the grid has " + grid + " cells");
    }
    int index = grid.index(at[0] - 1, at[1] - 1, at[2] - 1);
    if (!subjects.isActive(index)) {
      throw unknown(key, "that cell is inactive");
    }
    return index;
  }

  private static String key(Request request, Simulator simulator) {
    return vector(request, simulator).key(simulator.reservoir().cells().dimensions());
  }

  private static SummaryVector vector(Request request, Simulator simulator) {
    return new SummaryVector(
        request.keyword(),
        request.subject().name(),
        request.subject().number(),
        request.quantity().unit().in(simulator.reservoir().units()));
  }

  private static IllegalArgumentException unknown(String key, String cause) {
    return new IllegalArgumentException("there is no vector " + key + ": " + cause);
  }
}
