package org.resfas.internal.deck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cell arrays of a deck, over the whole grid. NaN marks a cell that has no value. */
public final class CellArrays {

  private static final List<Property> MULTIPLIERS =
      Stream.concat(Property.FACE_MULTIPLIERS.stream(), Stream.of(Property.MULTPV)).toList();

  private final Dimensions grid;
  private final Map<Property, double[]> arrays = new EnumMap<>(Property.class);
  private final Map<Property, Location> lastChanges = new EnumMap<>(Property.class);
  private final Map<Property, double[]> gridMultipliers = new EnumMap<>(Property.class);
  private final List<Edit> editsOfDerived = new ArrayList<>();
  private final UnaryOperator<Edit> rewrite;
  private final CopyDown copyDown;
  private boolean inEditSection;

  /** Starts with no arrays. */
  public CellArrays(Dimensions grid) {
    this(grid, UnaryOperator.identity());
  }

  /** Starts with no arrays, and passes each edit through a function before it applies. */
  public CellArrays(Dimensions grid, UnaryOperator<Edit> rewrite) {
    this.grid = grid;
    this.rewrite = rewrite;
    copyDown = new CopyDown(grid);
  }

  /** Returns the size of the grid. */
  public Dimensions dimensions() {
    return grid;
  }

  /** Returns whether the deck gives an array. */
  public boolean has(Property property) {
    return arrays.containsKey(property);
  }

  /** Returns whether the deck edits any of some arrays that are computed from the rest of it. */
  public boolean editsDerived(List<Property> properties) {
    return editsOfDerived.stream().anyMatch(edit -> properties.contains(edit.target()));
  }

  /** Returns whether the deck edits such an array, or computes another one from it. */
  public boolean usesDerived(Property property) {
    return editsOfDerived.stream()
        .anyMatch(edit -> edit.target() == property || edit.source() == property);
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
                  + ": it is left out, defaulted, marked as undefined by a negative value, or computed from such a one");
    }
    return value;
  }

  /** Takes arrays that were computed from the rest of the deck, and applies its edits to them. */
  public void derive(Map<Property, double[]> computed) {
    arrays.putAll(computed);
    for (Edit edit : editsOfDerived) {
      if (computed.containsKey(edit.target())) {
        change(edit);
      }
      if (edit.source() != null && computed.containsKey(edit.source())) {
        lastChanges.putIfAbsent(edit.source(), edit.where());
      }
    }
    computed.keySet().stream().filter(lastChanges::containsKey).forEach(this::check);
  }

  /** Applies an edit. That of a derived array waits for {@link #derive}. */
  void apply(Edit given) {
    Edit edit = rewrite.apply(given);
    if (edit.target().isDerived()) {
      editsOfDerived.add(edit);
    } else {
      change(edit);
      copyDown.after(edit, values(edit.target()));
    }
  }

  private void change(Edit edit) {
    double[] values = edit(edit.target(), edit.where());
    int[] cells = edit.cells();
    for (int n = 0; n < cells.length; n++) {
      values[cells[n]] = edit.formula().apply(n, values[cells[n]]);
    }
  }

  /** Sets the multipliers aside, since those of the EDIT section apply on top of them. */
  void startEditSection() {
    for (Property property : MULTIPLIERS) {
      if (has(property) && !inEditSection) {
        gridMultipliers.put(property, arrays.remove(property));
      }
    }
    inEditSection = true;
  }

  /** Completes the arrays, and checks what the edits have made of each. */
  void finish(Location where, Diagnostics diagnostics) {
    if (inEditSection) {
      diagnostics.disputed(
          where,
          overruledMultipliers(),
          "transmissibilities are set in EDIT, which also has a multiplier for them; as in OPM Flow"
              + " it does not apply, while in Eclipse it does");
      mergeMultipliers();
    }
    copyDown.finish(this, where, diagnostics);
    arrays.keySet().forEach(this::check);
  }

  private long overruledMultipliers() {
    long count = 0;
    for (Edit edit : editsOfDerived) {
      int axis = Property.TRANSMISSIBILITIES.indexOf(edit.target());
      if (axis >= 0 && edit.kind() != Edit.Kind.CHANGE) {
        Property multiplier = Property.FACE_MULTIPLIERS.get(2 * axis + 1);
        count += Arrays.stream(edit.cells()).filter(index -> value(multiplier, index) != 1).count();
      }
    }
    return count;
  }

  private void mergeMultipliers() {
    if (has(Property.MULTPV)) {
      // It scales the pore volume as the section leaves it.
      check(Property.MULTPV);
      double[] factors = values(Property.MULTPV);
      arrays.remove(Property.MULTPV);
      int[] all = IntStream.range(0, grid.cells()).toArray();
      editsOfDerived.add(
          new Edit(
              location(Property.MULTPV),
              Edit.Kind.CHANGE,
              Property.PORV,
              null,
              all,
              (n, old) -> old * factors[n]));
    }
    gridMultipliers.forEach(
        (property, factors) -> {
          double[] values = edit(property, location(property));
          Arrays.setAll(values, index -> values[index] * factors[index]);
        });
  }

  private void check(Property property) {
    double[] values = values(property);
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
  }
}
