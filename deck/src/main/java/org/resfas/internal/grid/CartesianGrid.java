package org.resfas.internal.grid;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.resfas.internal.deck.CellArrays;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.deck.Property;

/** Makes a geometry from cell sizes, with TOPS for boxes or DEPTHZ for a top surface. */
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

  static Geometry of(Deck deck, FaceRule rule, Diagnostics diagnostics) {
    CartesianGrid boxes = new CartesianGrid(deck);
    Dimensions grid = deck.dimensions();
    double[] xs = boxes.gridLines(0);
    double[] ys = boxes.gridLines(1);
    double[] pillars = new double[4 * xs.length * ys.length];
    for (int pillar = 0; pillar < xs.length * ys.length; pillar++) {
      pillars[4 * pillar] = xs[pillar % xs.length];
      pillars[4 * pillar + 1] = ys[pillar / xs.length];
    }
    return new Geometry(
        grid,
        pillars,
        deck.has("DEPTHZ") ? boxes.belowSurface() : boxes.belowTops(rule, diagnostics));
  }

  private Geometry.Depths belowSurface() {
    if (arrays.has(Property.TOPS)) {
      throw arrays.location(Property.TOPS).error("the deck gives both TOPS and DEPTHZ");
    }
    double[] surface = Objects.requireNonNull(deck.vectors().get("DEPTHZ"));
    double[] thicknesses = thicknesses();
    int layer = grid.stride(2);
    double[] offsets = new double[grid.cells() + layer];
    for (int index = 0; index < grid.cells(); index++) {
      offsets[index + layer] = offsets[index] + thicknesses[index];
    }
    double scale = deck.lengthScale();
    return (i, j, k, corners) -> {
      for (int c = 0; c < 8; c++) {
        double top = surface[i + (c & 1) + (grid.nx() + 1) * (j + (c >> 1 & 1))];
        corners[c] = scale * (top + offsets[grid.index(i, j, k + (c >> 2))]);
      }
    };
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

  /**
   * Faces can overlap only if columns are stacked, so NEWTRAN reads only the first layer of TOPS.
   */
  private Geometry.Depths belowTops(FaceRule rule, Diagnostics diagnostics) {
    double[] thicknesses = thicknesses();
    if (!arrays.has(Property.TOPS)) {
      diagnostics.warn(deck.location(), "TOPS is missing, so the grid starts at depth 0");
    }
    int layer = grid.stride(2);
    double[] given = arrays.has(Property.TOPS) ? arrays.values(Property.TOPS) : new double[layer];
    double[] tops = Arrays.copyOf(given, grid.cells());
    double[] bottoms = new double[grid.cells()];
    int displaced = 0;
    for (int index = 0; index < grid.cells(); index++) {
      boolean apart =
          index >= layer
              && index < given.length
              && Math.abs(given[index] - bottoms[index - layer]) > 0.01;
      displaced += apart ? 1 : 0;
      if (index >= layer && (!apart || rule == FaceRule.NEWTRAN)) {
        tops[index] = bottoms[index - layer];
      }
      if (Double.isNaN(tops[index])) {
        throw arrays.location(Property.TOPS).error("cell " + grid.describe(index) + " has no TOPS");
      }
      bottoms[index] = tops[index] + thicknesses[index];
    }
    diagnostics.disputed(
        deck.location(),
        displaced,
        "cells have a TOPS that is not the bottom of the cell above; "
            + (rule == FaceRule.NEWTRAN
                ? "as in OPM Flow, the layers are stacked below the first"
                : "as in Eclipse it holds, while OPM Flow stacks the layers below the first"));
    double scale = deck.lengthScale();
    return (i, j, k, corners) -> {
      int index = grid.index(i, j, k);
      Arrays.fill(corners, 0, 4, scale * tops[index]);
      Arrays.fill(corners, 4, 8, scale * bottoms[index]);
    };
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
