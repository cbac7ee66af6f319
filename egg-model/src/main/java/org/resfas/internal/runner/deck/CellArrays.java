package org.resfas.internal.runner.deck;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The cell arrays of a deck, over the whole grid. NaN marks a cell that has no value. */
public final class CellArrays {
  /** What modelling tools write where a property is undefined. */
  private static final Set<Double> NULL_MARKS = Set.of(-999.0, -999.25, -9999.0, -99_999.0);

  private final Dimensions grid;
  private final Map<Property, double[]> arrays = new EnumMap<>(Property.class);
  private final Map<Property, Location> lastChanges = new EnumMap<>(Property.class);
  private final Map<Property, double[]> gridMultipliers = new EnumMap<>(Property.class);
  private final Map<Property, double[]> standIns;
  private final Set<Property> listed = EnumSet.noneOf(Property.class);
  private IndexBox box;

  /** Starts with no arrays. */
  public CellArrays(Dimensions grid) {
    this(grid, Map.of());
  }

  /** Starts with no arrays, and with values that take the place of those that a deck lists. */
  public CellArrays(Dimensions grid, Map<Property, double[]> standIns) {
    this.standIns = standIns;
    this.grid = grid;
    box = IndexBox.all(grid);
  }

  /** Returns the size of the grid. */
  public Dimensions dimensions() {
    return grid;
  }

  /** Returns whether the deck gives an array. */
  public boolean has(Property property) {
    return arrays.containsKey(property);
  }

  /** Returns whether the deck lists values of an array, rather than only making them by edits. */
  public boolean wasListed(Property property) {
    return listed.contains(property);
  }

  /** Returns one cell's value, or the default. */
  public double value(Property property, int index) {
    double[] values = arrays.get(property);
    return values == null ? property.defaultValue() : values[index];
  }

  /** Returns an array that the deck gives: itself, not a copy. */
  public double[] values(Property property) {
    return Objects.requireNonNull(arrays.get(property));
  }

  /** Returns the last place that changed an array that the deck gives. */
  public Location location(Property property) {
    return Objects.requireNonNull(lastChanges.get(property));
  }

  /** Returns an array for changing, filled with its default if it is new. */
  public double[] edit(Property property, Location where) {
    lastChanges.put(property, where);
    if (!has(property)) {
      where.requireMemory(
          Double.BYTES * (arrays.size() + 4.0) * grid.cells(), "the arrays of " + grid + " cells");
      arrays.put(property, new double[grid.cells()]);
      Arrays.fill(values(property), property.defaultValue());
    }
    return values(property);
  }

  /**
   * Returns the value of an active cell in an array that the deck gives, or says that it has none.
   */
  public double required(Property property, int index) {
    double value = value(property, index);
    if (Double.isNaN(value)) {
      throw location(property)
          .error(
              "the active cell "
                  + grid.describe(index)
                  + " has no "
                  + property.keyword()
                  + ": it is left out, defaulted, or marked as undefined by a negative value");
    }
    return value;
  }

  void setBox(IndexBox box) {
    this.box = box;
  }

  /** Reads an array into the current box. */
  void read(Property property, Tokenizer tokens) {
    double[] values = edit(property, tokens.location());
    DataReader data = new DataReader(tokens);
    int count =
        data.array(
            box.size(),
            (position, value) -> {
              String fault = property.fault(value);
              if (fault != null && !NULL_MARKS.contains(value)) {
                throw tokens
                    .location()
                    .error(
                        tokens.text()
                            + " in cell "
                            + grid.describe(box.cell(position))
                            + " "
                            + fault);
              }
              values[box.cell(position)] = fault == null ? value : Double.NaN;
            });
    // Sizes and depths may be given for the upper layers alone.
    boolean upperLayers =
        property.compareTo(Property.TOPS) <= 0 && count > 0 && count % box.layerSize() == 0;
    if (count < box.size() && !upperLayers) {
      throw data.tooFew(box.size(), count);
    }
    listed.add(property);
    double[] standIn = standIns.get(property);
    if (standIn != null) {
      box.cells().forEach(index -> values[index] = standIn[index]);
    }
  }

  /** Returns the box of an edit: that of its record if it gives one, else of the record before. */
  IndexBox boxOf(Items edit, @Nullable IndexBox previous) {
    return edit.hasAny(3, 8)
        ? IndexBox.read(grid, edit, 3)
        : Objects.requireNonNullElse(previous, box);
  }

  /** Applies one record of EQUALS, ADD, MULTIPLY, MINVALUE or MAXVALUE. */
  void apply(Items edit, Property target, IndexBox where) {
    String operation = edit.location().keyword();
    double operand = edit.number(2);
    if (!operation.equals("EQUALS") && !has(target) && Double.isNaN(target.defaultValue())) {
      throw edit.error(target.keyword() + " has not been given yet");
    }
    DoubleUnaryOperator change =
        switch (operation) {
          case "ADD" -> value -> value + operand;
          case "MULTIPLY" -> value -> value * operand;
          case "MINVALUE" -> value -> Math.max(value, operand);
          case "MAXVALUE" -> value -> Math.min(value, operand);
          default -> value -> operand;
        };
    double[] values = edit(target, edit.location());
    where.cells().forEach(index -> values[index] = change.applyAsDouble(values[index]));
  }

  /** Applies one record of COPY. */
  void copy(Items edit, Property source, Property target, IndexBox where) {
    if (!has(source) && Double.isNaN(source.defaultValue())) {
      throw edit.error(source.keyword() + " has not been given yet");
    }
    double[] values = edit(target, edit.location());
    where.cells().forEach(index -> values[index] = value(source, index));
  }

  /** Sets the face multipliers aside, since those of the EDIT section apply on top of them. */
  void startEditSection() {
    for (Property property : Property.FACE_MULTIPLIERS) {
      if (has(property) && !gridMultipliers.containsKey(property)) {
        gridMultipliers.put(property, arrays.remove(property));
      }
    }
  }

  /** Merges the multipliers of both sections, and checks what the edits have made of each array. */
  void finish() {
    gridMultipliers.forEach(
        (property, factors) -> {
          double[] values = edit(property, location(property));
          Arrays.setAll(values, index -> values[index] * factors[index]);
        });
    gridMultipliers.clear();
    arrays.forEach(
        (property, values) -> {
          for (int index = 0; index < values.length; index++) {
            String fault = property.fault(values[index]);
            if (fault != null && value(Property.ACTNUM, index) != 0) {
              throw location(property)
                  .error(
                      property.keyword()
                          + " becomes "
                          + values[index]
                          + " in cell "
                          + grid.describe(index)
                          + ", which "
                          + fault);
            }
          }
        });
  }
}
