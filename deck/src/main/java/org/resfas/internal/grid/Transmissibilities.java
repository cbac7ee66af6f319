package org.resfas.internal.grid;

import org.resfas.internal.deck.Dimensions;

/** One pass over the faces of a grid. A refined cell takes its rock from its parent in the deck. */
final class Transmissibilities {
  /** Like OPM Flow, drop non-neighbour connections below this, in deck units. */
  private static final double SLIVER = 1e-6;

  private final DeckModel model;
  private final Rock rock;
  private final int refinement;
  private final int lastSlice;

  private final Dimensions grid;
  private final ActiveCells cells;
  private final Hexahedron shape;
  private final Hexahedron other;
  private final Hexahedron parentShape;
  private final Hexahedron otherParentShape;
  private final FaceOverlap overlap = new FaceOverlap();
  private final double[] area = new double[3];

  private double sliver;

  // The cell at hand, and its i, j and k.
  private int cell;
  private int parent;
  private final int[] at = new int[3];

  Transmissibilities(DeckModel model, int refinement, Geometry geometry, ActiveCells cells) {
    this.model = model;
    this.refinement = refinement;
    this.cells = cells;
    rock = model.rock();
    lastSlice = (1 << refinement) - 1;

    grid = geometry.dimensions();
    shape = new Hexahedron(geometry);
    other = new Hexahedron(geometry);
    parentShape = new Hexahedron(model.geometry());
    otherParentShape = new Hexahedron(model.geometry());
  }

  void connections(Reservoir.ConnectionSink sink) {
    ofGeometry(SLIVER, sink);
    model.edits().added().forEach(nnc -> connectChildren(nnc, sink));
  }

  /** Streams the connections through faces, but no non-neighbour ones below a threshold. */
  void ofGeometry(double least, Reservoir.ConnectionSink sink) {
    sliver = least / model.units().darcy() / (1 << refinement);
    for (int next = 0; next < cells.count(); next++) {
      moveTo(next);
      connectSideways(0, sink);
      connectSideways(1, sink);
      connectDown(sink);
    }
  }

  void boundary(Side side, Reservoir.FaceSink sink) {
    int axis = side.axis();
    int edge = side.end() * (grid.along(axis) - 1);
    int step = (2 * side.end() - 1) * grid.stride(axis);
    for (int next = 0; next < cells.count(); next++) {
      int index = cells.index(next);
      if (grid.position(index, axis) == edge || cells.at(index + step) < 0) {
        moveTo(next);
        shape.area(side, area);
        double half = checked(rock.conductivity(parent, axis) * shape.shapeFactor(axis, area));
        if (half > 0) {
          sink.add(cell, half);
        }
      }
    }
  }

  private void moveTo(int next) {
    cell = next;
    int row = cells.index(cell) / grid.nx();
    at[0] = cells.index(cell) - row * grid.nx();
    at[2] = row / grid.ny();
    at[1] = row - at[2] * grid.ny();
    parent = parentOf(at[0], at[1], at[2]);
    shape.load(at[0], at[1], at[2]);
  }

  private void connectSideways(int axis, Reservoir.ConnectionSink sink) {
    if (at[axis] == grid.along(axis) - 1) {
      return;
    }
    int i = at[0] + 1 - axis;
    int j = at[1] + axis;
    Side own = Side.of(axis, 1);
    other.load(i, j, at[2]);
    boolean coincide = facesCoincide(axis);
    if (coincide || model.rule() != FaceRule.NEWTRAN) {
      shape.area(own, area);
      connect(axis, i, j, at[2], !coincide, sink);
      return;
    }
    for (int k = firstLayerInReach(axis, i, j); k < grid.nz(); k++) {
      if (!startsAboveBottom(other.load(i, j, k), Side.of(axis, 0), shape, own)) {
        break;
      }
      overlap.area(shape, other, axis, area);
      connect(axis, i, j, k, false, sink);
    }
  }

  private void connectDown(Reservoir.ConnectionSink sink) {
    boolean leavesParent = (at[2] & lastSlice) == lastSlice;
    int below = model.vertical().below(parent);
    if (leavesParent && below < 0) {
      return;
    }
    int k =
        leavesParent ? model.geometry().dimensions().position(below, 2) << refinement : at[2] + 1;
    shape.area(Side.ZMAX, area);
    other.load(at[0], at[1], k);
    connect(2, at[0], at[1], k, false, sink);
  }

  /** Connects the cell at hand, through the area at hand, to the one loaded as the other. */
  private void connect(
      int axis, int i, int j, int k, boolean offset, Reservoir.ConnectionSink sink) {
    int neighbour = cells.at(grid.index(i, j, k));
    if (neighbour < 0) {
      return;
    }
    int otherParent = parentOf(i, j, k);
    boolean neighbours =
        axis == 2
            ? (k >> refinement) - (at[2] >> refinement) <= 1
            : (k >> refinement) == (at[2] >> refinement);
    double multiplier = otherParent == parent ? 1 : multiplier(otherParent, axis, neighbours);
    double halfA = multiplier * rock.conductivity(parent, axis) * shape.shapeFactor(axis, area);
    double halfB =
        multiplier * rock.conductivity(otherParent, axis) * other.shapeFactor(axis, area);
    if (axis < 2
        && model.rule() != FaceRule.NEWTRAN
        && (offset || rock.netToGross(parent) != rock.netToGross(otherParent))) {
      double dip = FaceRule.dip(parentShape.load(parent), otherParentShape.load(otherParent), axis);
      halfA = multiplier * dip * blockHalf(axis, parent, shape, otherParent, other);
      halfB = multiplier * dip * blockHalf(axis, otherParent, other, parent, shape);
    }
    if (checked(halfA) > 0
        && checked(halfB) > 0
        && (neighbours || 1 / halfA + 1 / halfB <= 1 / sliver)) {
      sink.add(cell, neighbour, halfA, halfB);
    }
  }

  /** Returns all that scales the connection from the parent at hand to another. */
  private double multiplier(int to, int axis, boolean neighbours) {
    double ofFaces =
        axis == 2
            ? model.vertical().multiplier(parent)
            : rock.multiplier(parent, Side.of(axis, 1)) * rock.multiplier(to, Side.of(axis, 0));
    return ofFaces
        * model.regions().between(parent, to, axis)
        * model.edits().factor(parent, to, axis, neighbours);
  }

  /** Returns a box's half transmissibility towards its index neighbour. */
  private double blockHalf(int axis, int index, Hexahedron box, int nextIndex, Hexahedron next) {
    double net = box.size(1 - axis) * box.size(2) * rock.netToGross(index);
    double nextNet = next.size(1 - axis) * next.size(2) * rock.netToGross(nextIndex);
    double shared = model.rule().area(net, box.size(axis), nextNet, next.size(axis));
    return 2 * rock.permeability(index, axis) * shared / box.size(axis);
  }

  /** Shares a given connection evenly among the matching children of its two cells. */
  private void connectChildren(ConnectionEdits.Added nnc, Reservoir.ConnectionSink sink) {
    int children = 1 << (3 * refinement);
    double half = checked(2 * nnc.transmissibility() / children);
    for (int n = 0; n < children; n++) {
      sink.add(child(nnc.from(), n), child(nnc.to(), n), half, half);
    }
  }

  private int child(int deckIndex, int n) {
    int index = 0;
    for (int axis = 0; axis < 3; axis++) {
      int first = model.geometry().dimensions().position(deckIndex, axis) << refinement;
      index += (first + ((n >> (axis * refinement)) & lastSlice)) * grid.stride(axis);
    }
    return cells.at(index);
  }

  private boolean facesCoincide(int axis) {
    for (int n = 0; n < 4; n++) {
      if (shape.depth(Side.of(axis, 1), n) != other.depth(Side.of(axis, 0), n)) {
        return false;
      }
    }
    return true;
  }

  /** Bisects the next column for its first cell that ends below the top of the cell at hand. */
  private int firstLayerInReach(int axis, int i, int j) {
    int low = 0;
    int high = grid.nz();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (startsAboveBottom(shape, Side.of(axis, 1), other.load(i, j, middle), Side.of(axis, 0))) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private static boolean startsAboveBottom(Hexahedron a, Side faceA, Hexahedron b, Side faceB) {
    return a.depth(faceA, 0) < b.depth(faceB, 2) || a.depth(faceA, 1) < b.depth(faceB, 3);
  }

  private int parentOf(int i, int j, int k) {
    return model.geometry().dimensions().index(i >> refinement, j >> refinement, k >> refinement);
  }

  private double checked(double half) {
    if (!Double.isFinite(half)) {
      throw model
          .location()
          .error(
              "a transmissibility is out of range: sizes, permeabilities or multipliers are too large");
    }
    return half;
  }
}
