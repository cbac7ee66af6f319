package org.resfas.internal.fluid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.resfas.internal.deck.Deck;
import org.resfas.internal.deck.Items;
import org.resfas.internal.deck.Property;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.Hexahedron;
import org.resfas.internal.grid.Reservoir;

/** Places each cell in the {@link Equilibrium} of its EQLNUM and its material. */
final class Equilibration {
  private final Medium medium;
  private final ActiveCells cells;
  private final List<Items> datums;
  private final int[] regions;
  private final double[] depths;
  private final Hexahedron shape;
  private final Map<Long, Equilibrium> columns = new HashMap<>();

  Equilibration(Deck deck, Reservoir reservoir, Medium medium) {
    this.medium = medium;
    cells = reservoir.cells();
    datums = Tables.of(deck, "EQUIL");
    regions = Tables.regions(deck, Property.EQLNUM, cells, datums.size());
    depths = reservoir.depths();
    shape = reservoir.hexahedron();
  }

  Equilibrium at(int cell) {
    return columns.computeIfAbsent(
        (long) medium.regions()[cell] * datums.size() + regions[cell],
        unused -> new Equilibrium(datums.get(regions[cell]), medium.at(cell), medium.hasOil()));
  }

  double depth(int cell) {
    return depths[cell];
  }

  /** Returns the depths over which a cell is averaged, from the top down. */
  double[] slices(int cell) {
    return at(cell).slices(depths[cell], shape.load(cells.index(cell)).size(2));
  }
}
