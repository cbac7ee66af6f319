package org.resfas.simulator;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.resfas.internal.deck.CellArrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.deck.Property;
import org.resfas.internal.deck.Realization;
import org.resfas.internal.deck.Replacement;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.input.InputException;
import org.resfas.internal.schedule.Schedule;
import org.resfas.internal.schedule.Target;
import org.resfas.internal.schedule.Well;
import org.resfas.internal.simulation.Simulator;
import org.resfas.internal.summary.Catalogue;

/**
 * A deck that has been read: its grid, rock, fluids, initial state and schedule. Immutable, so any
 * number of simulations may share it.
 *
 * <p>Each {@code with} method returns a new model, without reading the deck again. Its array has a
 * value for each active cell, or else for each cell of the whole grid, where those of inactive
 * cells may be NaN. These are the final values: the deck's own edits of that array are passed over.
 * All that the deck computes from it follows, such as well indices and the initial state.
 */
public final class ReservoirModel {
  /** As it was read. */
  final Deck deck;

  final Simulator simulator;
  private final DeckOptions options;

  /** The arrays that replace the deck's, over the whole grid, and all arrays as they then are. */
  private final Map<Property, double[]> given;

  private final CellArrays arrays;
  private final List<String> warnings;

  private ReservoirModel(
      Deck deck,
      DeckOptions options,
      Map<Property, double[]> given,
      List<String> warnings,
      Diagnostics diagnostics) {
    this.deck = deck;
    this.options = options;
    this.given = given;
    Deck changed = given.isEmpty() ? deck : Replacement.apply(deck, given);
    arrays = changed.arrays();
    simulator = Simulator.of(changed, options.alpha, diagnostics);
    this.warnings = warnings.stream().distinct().toList();
  }

  /** Reads a deck. A refusal lists all that is not supported. */
  public static ReservoirModel read(Path deck) {
    return read(deck, DeckOptions.defaults());
  }

  /** Reads a deck in some way. */
  public static ReservoirModel read(Path deck, DeckOptions options) {
    List<String> warnings = new ArrayList<>();
    return build(
        options,
        options.warnings.andThen(warnings::add),
        found ->
            new ReservoirModel(
                Deck.readAll(options.sources, deck, found), options, Map.of(), warnings, found));
  }

  /**
   * Returns this model with another PERMX. PERMY and PERMZ follow it as the deck copies and edits
   * them, and otherwise keep the ratio to it that they have in the deck.
   */
  public ReservoirModel withPermeability(double[] x) {
    return replacing(
        Property.PERMEABILITIES, Map.of(Property.PERMX, overGrid(Property.PERMX, x)), List.of());
  }

  /** Returns this model with another PERMX, PERMY and PERMZ. */
  public ReservoirModel withPermeability(double[] x, double[] y, double[] z) {
    return replacing(
        List.of(),
        Map.of(
            Property.PERMX, overGrid(Property.PERMX, x),
            Property.PERMY, overGrid(Property.PERMY, y),
            Property.PERMZ, overGrid(Property.PERMZ, z)),
        List.of());
  }

  /** Returns this model with another PORO. As in a deck, a cell without pores is inactive. */
  public ReservoirModel withPorosity(double[] porosity) {
    return replacing(
        List.of(), Map.of(Property.PORO, overGrid(Property.PORO, porosity)), List.of());
  }

  /**
   * Returns this model with the permeability of an include file, as {@code resfas ensemble} takes
   * it: the file's arrays stand in for the deck's, and the deck's later edits apply.
   */
  public ReservoirModel withRealization(Path file) {
    List<String> heard = new ArrayList<>();
    Map<Property, double[]> permeabilities =
        build(
            options,
            heard::add,
            found -> Realization.read(file, deck, found).permeabilities(deck, found));
    return replacing(List.of(), permeabilities, heard);
  }

  /** Returns the deck's title, or else the name of its file. */
  public String title() {
    return simulator.reservoir().title();
  }

  /** Returns METRIC, FIELD or LAB. */
  public String units() {
    return simulator.reservoir().units().name();
  }

  /** Returns the date at which the time is 0. */
  public LocalDateTime start() {
    return simulator.start();
  }

  /** Returns whether it has oil besides water. */
  public boolean hasOil() {
    return simulator.hasOil();
  }

  /** Returns NX, NY and NZ. */
  public int[] dimensions() {
    return IntStream.range(0, 3).map(deck.dimensions()::along).toArray();
  }

  /** Returns the number of active cells. */
  public int cellCount() {
    return cells().count();
  }

  /** Returns each active cell's i, j or k, counted from 1, for the axis 0, 1 or 2. */
  public int[] positions(int axis) {
    requireAxis(axis);
    Dimensions grid = deck.dimensions();
    return indices().map(index -> grid.position(index, axis) + 1).toArray();
  }

  /** Returns each active cell's permeability along the axis 0, 1 or 2, in millidarcy. */
  public double[] permeability(int axis) {
    requireAxis(axis);
    return simulator.reservoir().permeabilities(axis);
  }

  /** Returns each active cell's PORO; NaN where the deck gives only its pore volume. */
  public double[] porosity() {
    return indices().mapToDouble(index -> arrays.value(Property.PORO, index)).toArray();
  }

  /** Returns the names of all wells, in the order of WELSPECS. */
  public List<String> wells() {
    return simulator.wellNames();
  }

  /**
   * Returns the limits that the deck gives a well in a report step, counted from 0. There are none
   * unless it is open, and then BHP is among them.
   */
  public Map<Limit, Double> limits(String well, int report) {
    Map<Limit, Double> limits = new EnumMap<>(Limit.class);
    target(well, report)
        .ifPresent(
            target -> {
              target
                  .rates()
                  .forEach((rate, value) -> limits.put(Limit.valueOf(rate.name()), value));
              limits.put(Limit.BHP, target.pressure());
            });
    return limits;
  }

  /** Returns whether the deck has a well as an open injector in a report step, counted from 0. */
  public boolean injects(String well, int report) {
    return target(well, report).filter(Target::injects).isPresent();
  }

  /** Returns the time at the end of each report step, but for those of no length. */
  public double[] reportTimes() {
    return simulator.steps().stream().mapToDouble(Schedule.Step::end).toArray();
  }

  /** Returns the keys that every summary lists after TIME: the main totals, rates and pressures. */
  public List<String> curves() {
    return Catalogue.curves(simulator);
  }

  /**
   * Returns what is doubtful about the deck, and about each array that has replaced one of its own.
   */
  public List<String> warnings() {
    return warnings;
  }

  private static <T> T build(
      DeckOptions options, Consumer<String> warnings, Function<Diagnostics, T> work) {
    try {
      return new Diagnostics(options.ignored, warnings).gather(work);
    } catch (InputException mistake) {
      throw new IllegalArgumentException(mistake.getMessage(), mistake);
    }
  }

  private ReservoirModel replacing(
      List<Property> dropped, Map<Property, double[]> added, List<String> news) {
    Map<Property, double[]> all = new EnumMap<>(Property.class);
    all.putAll(given);
    dropped.forEach(all::remove);
    all.putAll(added);
    List<String> heard = new ArrayList<>(warnings);
    heard.addAll(news);
    return build(
        options, heard::add, found -> new ReservoirModel(deck, options, all, heard, found));
  }

  /** Inactive cells that are given no value keep theirs, since flow may pass through them. */
  private double[] overGrid(Property property, double[] values) {
    Dimensions grid = deck.dimensions();
    boolean whole = values.length == grid.cells();
    if (!whole && values.length != cellCount()) {
      throw new IllegalArgumentException(
          property
              + " has "
              + values.length
              + " values, but needs "
              + cellCount()
              + " for the active cells, or "
              + grid.cells()
              + " for the whole grid");
    }
    double[] spread = new double[grid.cells()];
    Property own = property != Property.PORO && !arrays.has(property) ? Property.PERMX : property;
    Arrays.setAll(
        spread,
        index -> {
          int cell = cells().at(index);
          double value = whole ? values[index] : cell < 0 ? Double.NaN : values[cell];
          if (Double.isNaN(value) && cell >= 0) {
            throw new IllegalArgumentException(
                property + " is NaN in the active cell " + grid.describe(index));
          }
          return Double.isNaN(value) ? arrays.value(own, index) : value;
        });
    return spread;
  }

  private Optional<Target> target(String well, int report) {
    int reports = simulator.steps().size();
    if (report < 0 || report >= reports) {
      throw new IllegalArgumentException(
          "a report step is from 0 to " + (reports - 1) + ", not " + report);
    }
    return simulator.steps().get(report).wells().stream()
        .skip(Steering.number(simulator, well))
        .findFirst()
        .filter(found -> found.state() == Well.State.OPEN)
        .map(Well::target);
  }

  private ActiveCells cells() {
    return simulator.reservoir().cells();
  }

  private IntStream indices() {
    return IntStream.range(0, cellCount()).map(cells()::index);
  }

  private static void requireAxis(int axis) {
    if (axis < 0 || axis > 2) {
      throw new IllegalArgumentException("an axis is 0, 1 or 2, not " + axis);
    }
  }
}
