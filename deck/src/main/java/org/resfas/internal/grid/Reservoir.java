package org.resfas.internal.grid;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Diagnostics;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.deck.Property;
import org.resfas.internal.deck.Units;
import org.resfas.internal.input.Heap;
import org.resfas.internal.input.InputException;

/**
 * The active cells of a deck, perhaps refined, with their rock, shapes and connections. Immutable.
 */
public final class Reservoir {
  /** Takes connections. Half transmissibilities are permeability times length, with multipliers. */
  public interface ConnectionSink {
    /** Takes one connection between two active cells. Both halves are positive. */
    void add(int cellA, int cellB, double halfA, double halfB);
  }

  /** Takes boundary faces. */
  public interface FaceSink {
    /** Takes one face of an active cell. */
    void add(int cell, double half);
  }

  private final DeckModel model;
  private final int refinement;
  private final Geometry geometry;
  private final ActiveCells cells;

  private Reservoir(DeckModel model, int refinement) {
    this.model = model;
    this.refinement = refinement;
    ActiveCells original = model.pores().cells();
    geometry = refinement == 0 ? model.geometry() : model.geometry().refined(1 << refinement);
    cells =
        refinement == 0
            ? original
            : new ActiveCells(geometry.dimensions(), index -> original.at(deckIndex(index)) >= 0);
  }

  /** Interprets the grid of a deck. */
  public static Reservoir of(Deck deck, Diagnostics diagnostics) {
    return diagnostics.gather(found -> new Reservoir(DeckModel.of(deck, found), 0));
  }

  /** Reads a deck's grid. A refusal lists all that is not supported. */
  public static Reservoir read(Path file, Diagnostics diagnostics) {
    return diagnostics.gather(found -> of(Deck.readGrid(file, found), found));
  }

  /** Returns the deck's grid with each cell split 2^refinement ways on each axis. */
  public Reservoir refined(int refinement) {
    double total = model.geometry().dimensions().cells() * Math.pow(8, refinement);
    Heap.require(2 * Integer.BYTES * total, "the refined grid");
    if (total > Dimensions.MAX_CELLS) {
      throw new InputException(
          "the refined grid would have more than " + Dimensions.MAX_CELLS + " cells");
    }
    return refinement == this.refinement ? this : new Reservoir(model, refinement);
  }

  /** Returns the deck's title. */
  public String title() {
    return model.title();
  }

  /** Returns the deck's units. */
  public Units units() {
    return model.units();
  }

  /** Returns where the grid lies on the map, if the deck was read for a simulation and says so. */
  public Optional<MapAxes> mapAxes() {
    return model.mapAxes();
  }

  /** Returns a cell's value in an array of the deck, or the default; NaN if there is none. */
  public double value(Property property, int cell) {
    return model.arrays().value(property, deckIndex(cells.index(cell)));
  }

  /** Returns the numbering of the cells. */
  public ActiveCells cells() {
    return cells;
  }

  /** Returns a new workspace for the shapes of cells. */
  public Hexahedron hexahedron() {
    return new Hexahedron(geometry);
  }

  /** Returns each cell's bulk volume, in cubed units of length. */
  public double[] volumes() {
    Hexahedron shape = hexahedron();
    return byCell(cell -> Math.abs(shape.load(cells.index(cell)).signedVolume()));
  }

  /** Returns the depth of each cell's centre. */
  public double[] depths() {
    Hexahedron shape = hexahedron();
    return byCell(
        cell ->
            model.depths().length > 0
                ? model.depths()[deckIndex(cells.index(cell))]
                : shape.load(cells.index(cell)).depth());
  }

  /** Returns whether the deck gives porosity. */
  public boolean hasPorosity() {
    return model.pores().fractions().length > 0;
  }

  /** Returns each cell's pore volume, in the deck's unit of liquid volume. */
  public double[] poreVolumes() {
    if (!hasPorosity()) {
      throw model.location().error("PORO is missing");
    }
    double[] volumes = volumes();
    double unit = units().volumePerCubedLength();
    return byCell(
        cell -> unit * volumes[cell] * model.pores().fractions()[deckIndex(cells.index(cell))]);
  }

  /** Returns this reservoir, after checking that the deck gives permeability. */
  public Reservoir requirePermeability() {
    if (!model.rock().hasPermeability()) {
      throw model.location().error("PERMX is missing: transmissibilities need permeability");
    }
    return this;
  }

  /** Returns whether the deck gives permeability. If not, it counts as 1. */
  public boolean hasPermeability() {
    return model.rock().hasPermeability();
  }

  /** Returns a cell's permeability along an axis. */
  public double permeability(int cell, int axis) {
    return model.rock().permeability(deckIndex(cells.index(cell)), axis);
  }

  /** Returns each cell's permeability along an axis. */
  public double[] permeabilities(int axis) {
    return byCell(cell -> permeability(cell, axis));
  }

  /** Returns a cell's net-to-gross ratio. */
  public double netToGross(int cell) {
    return model.rock().netToGross(deckIndex(cells.index(cell)));
  }

  /** Streams all connections: those of the geometry in the order of their first cell, then NNC. */
  public void connections(ConnectionSink sink) {
    new Transmissibilities(model, refinement, geometry, cells).connections(sink);
  }

  /** Streams the faces that look towards a side and have no active cell as index neighbour. */
  public void boundary(Side side, FaceSink sink) {
    new Transmissibilities(model, refinement, geometry, cells).boundary(side, sink);
  }

  private int deckIndex(int index) {
    if (refinement == 0) {
      return index;
    }
    Dimensions fine = geometry.dimensions();
    return model
        .geometry()
        .dimensions()
        .index(
            fine.position(index, 0) >> refinement,
            fine.position(index, 1) >> refinement,
            fine.position(index, 2) >> refinement);
  }

  private double[] byCell(IntToDoubleFunction value) {
    double[] values = new double[cells.count()];
    Arrays.setAll(values, value);
    return values;
  }
}
