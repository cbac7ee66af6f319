package org.resfas.internal.deck;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What was read from a deck and its includes.
 *
 * @param location the main file, for errors about something that it lacks
 * @param vectors COORD, ZCORN, DEPTHZ, DXV, DYV and DZV, where given
 * @param entries all other keywords that matter, in order
 * @param recipe all that the deck does to its arrays, in order
 */
public record Deck(
    Location location,
    CellArrays arrays,
    Map<String, double[]> vectors,
    List<Entry> entries,
    List<Consumer<CellArrays>> recipe) {
  /** Reads what describes the grid. */
  public static Deck readGrid(Path file, Diagnostics diagnostics) {
    return diagnostics.gather(
        found -> new DeckReader(Sources.DISK, file, null, false, found).read());
  }

  /** Reads the grid, and the fluid, initial state and schedule of a simulation. */
  public static Deck readAll(Path file, Diagnostics diagnostics) {
    return readAll(Sources.DISK, file, diagnostics);
  }

  /** Reads what describes the grid into given arrays. The file need not give their size. */
  public static Deck readInto(CellArrays arrays, Path file, Diagnostics diagnostics) {
    return diagnostics.gather(
        found -> new DeckReader(Sources.DISK, file, arrays, false, found).read());
  }

  /** Reads all of a deck from some sources. */
  public static Deck readAll(Sources sources, Path file, Diagnostics diagnostics) {
    return diagnostics.gather(found -> new DeckReader(sources, file, null, true, found).read());
  }

  /** Returns what reading the deck into other arrays would, without its text and its warnings. */
  Deck replay(CellArrays other) {
    recipe.forEach(step -> step.accept(other));
    other.finish(location, Diagnostics.silent());
    return new Deck(location, other, vectors, entries, recipe);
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

  /** Returns the requests of the SUMMARY section. Each record's location names its keyword. */
  public List<Items> summaryRequests() {
    return records("SUMMARY");
  }

  /** Returns whether any of some keywords is used. */
  public boolean has(String... keywords) {
    return last(keywords).isPresent();
  }

  /** Returns the title, or else the file's name. */
  public String title() {
    return record("TITLE")
        .filter(title -> title.has(1))
        .map(title -> title.name(1))
        .orElse(location.file().replaceFirst(".*[/\\\\]", ""));
  }

  /** Returns the unit system. A bare grid file has that of its FILEUNIT or GRIDUNIT. */
  public Units units() {
    return last("METRIC", "FIELD", "LAB")
        .map(entry -> Units.valueOf(entry.keyword()))
        .or(() -> last("RUNSPEC").map(runspec -> Units.METRIC))
        .or(() -> record("FILEUNIT").map(Deck::fileUnits))
        .or(this::gridUnits)
        .orElse(Units.METRIC);
  }

  /** Checks that no file says by FILEUNIT that it has other units. */
  public void requireUnits(Units units) {
    for (Items declared : records("FILEUNIT")) {
      if (fileUnits(declared) != units) {
        throw declared.error(
            "this file is in "
                + declared.word(1)
                + " units, but the deck is in "
                + units
                + " units; nothing is converted");
      }
    }
  }

  private static Units fileUnits(Items declared) {
    declared.atMost(1).name(1);
    return Units.valueOf(declared.choice(1, "METRIC", "FIELD", "LAB"));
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
