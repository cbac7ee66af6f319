package org.resfas.internal.runner.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.resfas.internal.runner.deck.CellArrays;
import org.resfas.internal.runner.deck.Deck;
import org.resfas.internal.runner.deck.Diagnostics;
import org.resfas.internal.runner.deck.Dimensions;
import org.resfas.internal.runner.deck.Property;

/** Makes a geometry from cell sizes and TOPS. Cells are boxes, stacked in columns. */
final class CartesianGrid {
  private static final List<Property> SIZES = List.of(Property.DX, Property.DY, Property.DZ);

  private final Deck deck;
  private final CellArrays arrays;
  private final Dimensions grid;

  private CartesianGrid(Deck deck) {
    this.deck = deck;
    arrays = deck.arrays();
    grid = deck.dimensions();
  }

  static Geometry of(Deck deck, Diagnostics diagnostics) {
    CartesianGrid boxes = new CartesianGrid(deck);
    Dimensions grid = deck.dimensions();
    double[] xs = boxes.gridLines(0);
    double[] ys = boxes.gridLines(1);
    double[] pillars = new double[4 * xs.length * ys.length];
    for (int pillar = 0; pillar < xs.length * ys.length; pillar++) {
      pillars[4 * pillar] = xs[pillar % xs.length];
      pillars[4 * pillar + 1] = ys[pillar / xs.length];
    }
    double[] tops = boxes.tops(diagnostics);
    int layer = grid.stride(2);
    return new Geometry(
        grid,
        pillars,
        (i, j, k, corners) -> {
          int index = grid.index(i, j, k);
          Arrays.fill(corners, 0, 4, tops[index]);
          Arrays.fill(corners, 4, 8, tops[index + layer]);
        });
  }

  /** Returns the positions of the cell faces along x or y. */
  private double[] gridLines(int axis) {
    double[] sizes = sizeVector(axis).orElseGet(() -> sizesFromArray(axis));
    double[] lines = new double[sizes.length + 1];
    double scale = deck.lengthScale();
    for (int n = 0; n < sizes.length; n++) {
      lines[n + 1] = lines[n] + scale * sizes[n];
    }
    return lines;
  }

  private double[] sizesFromArray(int axis) {
    Property property = SIZES.get(axis);
    double[] values = arrays.values(property);
    double[] sizes = new double[grid.along(axis)];
    Arrays.fill(sizes, Double.NaN);
    boolean[] fromActiveCell = new boolean[sizes.length];
    for (int index = 0; index < values.length; index++) {
      int n = grid.position(index, axis);
      if (Double.isNaN(values[index])) {
        continue;
      }
      if (!fromActiveCell[n]) {
        sizes[n] = values[index];
        fromActiveCell[n] = isActive(index);
      } else if (Math.abs(values[index] - sizes[n]) > 1e-6 * sizes[n] && isActive(index)) {
        throw arrays
            .location(property)
            .error(
                property
                    + " is "
                    + values[index]
                    + " in cell "
                    + grid.describe(index)
                    + " but "
                    + sizes[n]
                    + " elsewhere at that "
                    + "IJ".charAt(axis)
                    + ", so the cells do not fit together; give such a grid by COORD and ZCORN");
      }
    }
    for (int n = 0; n < sizes.length; n++) {
      if (Double.isNaN(sizes[n])) {
        throw arrays
            .location(property)
            .error(property + " has no value at " + "IJ".charAt(axis) + " = " + (n + 1));
      }
    }
    return sizes;
  }

  /** Returns the depth of each cell's top, followed by the bottoms of the last layer. */
  private double[] tops(Diagnostics diagnostics) {
    double[] thicknesses = thicknesses();
    if (!arrays.has(Property.TOPS)) {
      diagnostics.warn(deck.location(), "TOPS is missing, so the grid starts at depth 0");
    }
    double[] given =
        arrays.has(Property.TOPS) ? arrays.values(Property.TOPS) : new double[grid.stride(2)];
    int layer = grid.stride(2);
    double[] tops = Arrays.copyOf(given, grid.cells() + layer);
    int displaced = 0;
    for (int index = 0; index < grid.cells(); index++) {
      if (Double.isNaN(tops[index])) {
        throw arrays.location(Property.TOPS).error("cell " + grid.describe(index) + " has no TOPS");
      }
      displaced += index < given.length && Math.abs(given[index] - tops[index]) > 0.01 ? 1 : 0;
      tops[index + layer] = tops[index] + thicknesses[index];
    }
    if (displaced > 0) {
      diagnostics.warn(
          arrays.location(Property.TOPS),
          "TOPS of "
              + displaced
              + " cells is not the bottom of the cell above; as in OPM Flow, the layers are stacked below the first");
    }
    double scale = deck.lengthScale();
    Arrays.setAll(tops, index -> scale * tops[index]);
    return tops;
  }

  /** Returns DZ. A cell that has none is as thick as the one above it. */
  private double[] thicknesses() {
    double[] layers = sizeVector(2).orElse(null);
    double[] values =
        layers == null ? arrays.values(Property.DZ).clone() : new double[grid.cells()];
    int layer = grid.stride(2);
    for (int index = 0; index < values.length; index++) {
      if (layers != null) {
        values[index] = layers[index / layer];
      } else if (Double.isNaN(values[index])) {
        values[index] =
            index >= layer
                ? values[index - layer]
                : isActive(index) ? arrays.required(Property.DZ, index) : 0;
      }
    }
    return values;
  }

  /** Returns DXV, DYV or DZV, or nothing if the deck gives the sizes cell by cell. */
  private Optional<double[]> sizeVector(int axis) {
    Property property = SIZES.get(axis);
    double[] vector = deck.vectors().get(property + "V");
    if (vector == null && !arrays.has(property)) {
      throw deck.location()
          .error(
              property
                  + " is missing: a grid needs DX, DY and DZ (or DXV, DYV and DZV), or COORD and ZCORN");
    }
    if (vector != null && arrays.has(property)) {
      throw arrays
          .location(property)
          .error("the deck gives both " + property + " and " + property + "V");
    }
    return Optional.ofNullable(vector);
  }

  private boolean isActive(int index) {
    return arrays.value(Property.ACTNUM, index) != 0;
  }
}
