package org.resfas.ensemble;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.resfas.api.Grid;

/** A rectangle or brick of equal cells and permeability 1, numbered with x fastest. Immutable. */
public final class Box {
  private static final int MOST_CELLS = 200_000_000;

  private final int[] cells;
  private final double[] steps;
  private final int cellCount;

  /** Makes a box from its cells and its length along each of two or three axes. */
  public Box(int[] cells, double[] lengths) {
    if (cells.length < 2 || cells.length > 3 || lengths.length != cells.length) {
      throw new IllegalArgumentException(
          "a box needs cells and a length along each of 2 or 3 axes");
    }
    double count = Arrays.stream(cells).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (Arrays.stream(cells).anyMatch(n -> n < 1) || count > MOST_CELLS) {
      throw new IllegalArgumentException(
          "a box needs from 1 to " + MOST_CELLS + " cells, but has " + Arrays.toString(cells));
    }
    if (!Arrays.stream(lengths).allMatch(length -> length > 0 && Double.isFinite(length))) {
      throw new IllegalArgumentException(
          "a box needs positive lengths, but has " + Arrays.toString(lengths));
    }
    this.cells = cells.clone();
    steps = IntStream.range(0, cells.length).mapToDouble(a -> lengths[a] / cells[a]).toArray();
    cellCount = (int) count;
  }

  /**
   * Returns flow along an axis, from p = 0 at its start to p = -1 at its end; the rest is closed.
   */
  public FlowModel flow(int axis, double alpha) {
    Grid.Builder grid = connected();
    int[] outlet = outlet(axis);
    for (int position : new int[] {0, cells[axis] - 1}) {
      IntStream.range(0, cellCount)
          .filter(cell -> position(cell, axis) == position)
          .forEach(cell -> grid.addPressureFace(cell, half(axis)));
    }
    double[] pressures = new double[2 * outlet.length];
    Arrays.fill(pressures, outlet.length, pressures.length, -1);
    return FlowModel.of(grid.build(), new double[cellCount], pressures, alpha);
  }

  /** Returns the pressure faces through which the {@link #flow} along an axis leaves. */
  public int[] outlet(int axis) {
    int count = cellCount / cells[Objects.checkIndex(axis, cells.length)];
    return IntStream.range(count, 2 * count).toArray();
  }

  /** Returns a field on the box, with a correlation length for each axis. */
  public RandomField field(double variance, double... lengths) {
    int[][] indices = new int[cells.length][cellCount];
    double[][] sizes = new double[cells.length][cellCount];
    for (int axis = 0; axis < cells.length; axis++) {
      Arrays.fill(sizes[axis], steps[axis]);
      for (int cell = 0; cell < cellCount; cell++) {
        indices[axis][cell] = position(cell, axis);
      }
    }
    return RandomField.of(connected().build(), indices, sizes, variance, lengths);
  }

  private Grid.Builder connected() {
    Grid.Builder grid = Grid.builder(cellCount);
    for (int cell = 0; cell < cellCount; cell++) {
      for (int axis = 0; axis < cells.length; axis++) {
        if (position(cell, axis) < cells[axis] - 1) {
          grid.addConnection(cell, cell + stride(axis), half(axis), half(axis));
        }
      }
    }
    return grid;
  }

  private double half(int axis) {
    double volume = steps[0] * steps[1] * (steps.length == 3 ? steps[2] : 1);
    return 2 * volume / (steps[axis] * steps[axis]);
  }

  private int position(int cell, int axis) {
    return cell / stride(axis) % cells[axis];
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : cells[axis - 1] * stride(axis - 1);
  }
}
