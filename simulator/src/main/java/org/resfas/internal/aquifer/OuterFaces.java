package org.resfas.internal.aquifer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.Hexahedron;
import org.resfas.internal.grid.Reservoir;

/** The faces that active cells do not wholly cover. Cells go by their index in the whole grid. */
final class OuterFaces {
  /** Depths that differ by less than this, in the deck's unit, are the same. */
  private static final double GAP = 1e-6;

  private final ActiveCells cells;
  private final Dimensions grid;
  private final Hexahedron shape;
  private final boolean pinched;

  /** Takes whether cells are joined across layers that have no thickness. */
  OuterFaces(Reservoir reservoir, boolean pinched) {
    cells = reservoir.cells();
    grid = cells.dimensions();
    shape = reservoir.hexahedron();
    this.pinched = pinched;
  }

  /** Returns whether the next cell in i, j or k is active, wherever it lies. */
  boolean hasActiveNeighbour(int index, Face face) {
    int next = neighbour(index, face);
    return next >= 0 && cells.at(next) >= 0;
  }

  /** Returns the product of a cell's two sizes along a face. */
  double area(int index, Face face) {
    shape.load(index);
    return shape.size((face.axis() + 1) % 3) * shape.size((face.axis() + 2) % 3);
  }

  /** Returns whether any part of a face is on the boundary. */
  boolean includes(int index, Face face) {
    int next = neighbour(index, face);
    return next < 0
        || !(face.axis() == 2 ? meetsLayer(index, next, face) : meetsColumn(index, next, face));
  }

  private boolean meetsLayer(int index, int neighbour, Face face) {
    int next = neighbour;
    while (pinched && next >= 0 && cells.at(next) < 0) {
      next = neighbour(next, face);
    }
    if (next < 0 || cells.at(next) < 0) {
      return false;
    }
    double[] own = depths(index, face);
    double[] other = depths(next, face.opposite());
    return IntStream.range(0, 4).allMatch(n -> Math.abs(own[n] - other[n]) < GAP);
  }

  /** Follows the next column down, since at a fault other layers may cover the face. */
  private boolean meetsColumn(int index, int neighbour, Face face) {
    double[] bare = depths(index, face);
    for (int other = neighbour % grid.stride(2); other < grid.cells(); other += grid.stride(2)) {
      if (cells.at(other) >= 0) {
        double[] cover = depths(other, face.opposite());
        if (cover[0] < bare[0] + GAP && cover[1] < bare[1] + GAP) {
          bare[0] = Math.max(bare[0], cover[2]);
          bare[1] = Math.max(bare[1], cover[3]);
        }
      }
    }
    return bare[0] > bare[2] - GAP && bare[1] > bare[3] - GAP;
  }

  private double[] depths(int index, Face face) {
    shape.load(index);
    double[] depths = new double[4];
    Arrays.setAll(depths, n -> shape.coordinate(face.corner(n), 2));
    return depths;
  }

  /** Returns the index of the next cell beyond a face, or -1 at the side of the grid. */
  private int neighbour(int index, Face face) {
    int position = grid.position(index, face.axis()) + face.direction();
    return position < 0 || position == grid.along(face.axis())
        ? -1
        : index + face.direction() * grid.stride(face.axis());
  }
}
