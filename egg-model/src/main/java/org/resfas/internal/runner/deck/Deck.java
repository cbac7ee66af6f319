package org.resfas.internal.runner.deck;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What was read from a deck and its includes.
 *
 * @param location the main file, for errors about something that it lacks
 * @param vectors COORD, ZCORN, DXV, DYV and DZV, where given
 * @param entries all other keywords that matter, in order
 */
public record Deck(
    Location location, CellArrays arrays, Map<String, double[]> vectors, List<Entry> entries) {
  /** Reads what describes the grid. */
  public static Deck readGrid(Path file, Diagnostics diagnostics) {
    return new DeckReader(file, false, diagnostics).read();
  }

  /** Reads the grid, and the fluid, initial state and schedule of a single-phase simulation. */
  public static Deck readAll(Path file, Diagnostics diagnostics) {
    return new DeckReader(file, true, diagnostics).read();
  }

  /** Reads what describes the grid into given arrays. The file need not give their size. */
  public static Deck readInto(CellArrays arrays, Path file, Diagnostics diagnostics) {
    return new DeckReader(file, false, diagnostics).readInto(arrays);
  }

  /** Returns the size of the grid. */
  public Dimensions dimensions() {
    return arrays.dimensions();
  }

  /** Returns the last use of any of some keywords. */
  public Optional<Entry> last(String... keywords) {
    List<String> wanted = List.of(keywords);
    return entries.stream()
        .filter(entry -> wanted.contains(entry.keyword()))
        .reduce((earlier, later) -> later);
  }

  /** Returns the last record of a keyword that takes one. */
  public Optional<Items> record(String... keywords) {
    return last(keywords).map(entry -> entry.records().get(0));
  }

  /** Returns the records of all uses of a keyword. */
  public List<Items> records(String keyword) {
    return entries.stream()
        .filter(entry -> entry.keyword().equals(keyword))
        .flatMap(entry -> entry.records().stream())
        .toList();
  }

  /** Returns the title, or else the file's name. */
  public String title() {
    return record("TITLE")
        .filter(title -> title.has(1))
        .map(title -> title.name(1))
        .orElse(location.file().replaceFirst(".*[/\\\\]", ""));
  }

  /** Returns the unit system. A bare grid file has that of its GRIDUNIT. */
  public Units units() {
    return last("METRIC", "FIELD", "LAB")
        .map(entry -> Units.valueOf(entry.keyword()))
        .or(() -> last("RUNSPEC").isPresent() ? Optional.empty() : gridUnits())
        .orElse(Units.METRIC);
  }

  /** Returns the factor that takes the lengths of the grid to the deck's unit. */
  public double lengthScale() {
    return gridUnits().map(given -> units().fromMetres(1) / given.fromMetres(1)).orElse(1.0);
  }

  private Optional<Units> gridUnits() {
    return record("GRIDUNIT")
        .filter(unit -> unit.has(1))
        .map(
            unit ->
                switch (unit.choice(1, "METRES", "METERS", "FEET", "CM")) {
                  case "FEET" -> Units.FIELD;
                  case "CM" -> Units.LAB;
                  default -> Units.METRIC;
                });
  }
}
