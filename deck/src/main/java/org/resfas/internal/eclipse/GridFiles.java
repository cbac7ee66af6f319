package org.resfas.internal.eclipse;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.deck.Property;
import org.resfas.internal.grid.ActiveCells;
import org.resfas.internal.grid.CellPairs;
import org.resfas.internal.grid.Hexahedron;
import org.resfas.internal.grid.MapAxes;
import org.resfas.internal.grid.Reservoir;

/** The EGRID file with the cells' shapes, and the INIT file with their rock and connections. */
public final class GridFiles {
  private static final List<Property> REGIONS =
      List.of(Property.SATNUM, Property.FIPNUM, Property.PVTNUM, Property.EQLNUM);

  private final Reservoir reservoir;
  private final ActiveCells cells;
  private final Dimensions grid;
  private final CellPairs pairs;
  private final int[] nonNeighbours;

  public GridFiles(Reservoir reservoir) {
    this.reservoir = reservoir;
    cells = reservoir.cells();
    grid = cells.dimensions();
    pairs = new CellPairs(reservoir);
    nonNeighbours = IntStream.range(0, pairs.count()).filter(pair -> axis(pair) < 0).toArray();
  }

  public void writeGrid(ArrayWriter out) throws IOException {
    out.integers("FILEHEAD", Arrays.copyOf(new int[] {3, 2007, 0, 0, 0, 0, 1}, 100));
    String unit =
        switch (reservoir.units()) {
          case METRIC -> "METRES";
          case FIELD -> "FEET";
          case LAB -> "CM";
        };
    MapAxes map = reservoir.mapAxes().orElse(null);
    if (map != null) {
      out.words("MAPUNITS", List.of(map.unit()));
      out.reals("MAPAXES", map.points());
    }
    out.words("GRIDUNIT", List.of(unit, map != null && map.applied() ? "MAP" : ""));
    int[] head = Arrays.copyOf(new int[] {1, grid.nx(), grid.ny(), grid.nz()}, 100);
    head[24] = 1; // reservoirs
    out.integers("GRIDHEAD", head);
    double[] depths = cornerDepths();
    out.reals(
        "COORD",
        pillars(
            Arrays.stream(depths).min().orElseThrow(), Arrays.stream(depths).max().orElseThrow()));
    out.reals("ZCORN", depths);
    out.integers(
        "ACTNUM",
        IntStream.range(0, grid.cells()).map(index -> cells.at(index) < 0 ? 0 : 1).toArray());
    out.integers("ENDGRID");
    if (nonNeighbours.length > 0) {
      out.integers("NNCHEAD", Arrays.copyOf(new int[] {nonNeighbours.length}, 10));
      out.integers(
          "NNC1",
          Arrays.stream(nonNeighbours).map(pair -> cells.index(pairs.first(pair)) + 1).toArray());
      out.integers(
          "NNC2",
          Arrays.stream(nonNeighbours).map(pair -> cells.index(pairs.second(pair)) + 1).toArray());
    }
  }

  /** Writes what follows the headers of INIT. All but PORV is for the active cells alone. */
  public void writeRock(ArrayWriter out) throws IOException {
    double[] pores = reservoir.poreVolumes();
    Hexahedron shape = reservoir.hexahedron();
    out.reals(
        "PORV",
        IntStream.range(0, grid.cells())
            .map(cells::at)
            .mapToDouble(cell -> cell < 0 ? 0 : pores[cell])
            .toArray());
    out.reals("DEPTH", reservoir.depths());
    out.reals("PORO", porosities(pores));
    out.reals("NTG", byCell(reservoir::netToGross));
    double[][] towardsNext = new double[3][cells.count()];
    IntStream.range(0, pairs.count())
        .filter(pair -> axis(pair) >= 0)
        .forEach(pair -> towardsNext[axis(pair)][pairs.first(pair)] = pairs.transmissibility(pair));
    for (int axis : new int[] {0, 1, 2}) {
      out.reals("D" + "XYZ".charAt(axis), byCell(cell -> shape.load(cells.index(cell)).size(axis)));
      out.reals("PERM" + "XYZ".charAt(axis), reservoir.permeabilities(axis));
      out.reals("TRAN" + "XYZ".charAt(axis), towardsNext[axis]);
    }
    for (Property regions : REGIONS) {
      out.integers(
          regions.keyword(),
          IntStream.range(0, cells.count())
              .map(cell -> (int) reservoir.value(regions, cell))
              .toArray());
    }
    if (nonNeighbours.length > 0) {
      out.reals(
          "TRANNNC", Arrays.stream(nonNeighbours).mapToDouble(pairs::transmissibility).toArray());
    }
  }

  /**
   * Returns the deck's PORO, which no multiplier changes, or else the one that its PORV implies.
   */
  private double[] porosities(double[] pores) {
    double[] volumes = reservoir.volumes();
    double unit = reservoir.units().volumePerCubedLength();
    return byCell(
        cell -> {
          double given = reservoir.value(Property.PORO, cell);
          double net = volumes[cell] * Math.max(reservoir.netToGross(cell), Float.MIN_NORMAL);
          return Double.isNaN(given) ? pores[cell] / (unit * net) : given;
        });
  }

  private double[] cornerDepths() {
    double[] depths = new double[8 * grid.cells()];
    Hexahedron shape = reservoir.hexahedron();
    for (int index = 0; index < grid.cells(); index++) {
      shape.load(index);
      for (int corner = 0; corner < 8; corner++) {
        int at = 0;
        for (int axis = 2; axis >= 0; axis--) {
          at = 2 * (at * grid.along(axis) + grid.position(index, axis)) + (corner >> axis & 1);
        }
        depths[at] = shape.coordinate(corner, 2);
      }
    }
    return depths;
  }

  private double[] pillars(double top, double bottom) {
    DoubleStream.Builder points = DoubleStream.builder();
    Hexahedron shape = reservoir.hexahedron();
    for (int j = 0; j <= grid.ny(); j++) {
      for (int i = 0; i <= grid.nx(); i++) {
        shape.load(grid.index(Math.min(i, grid.nx() - 1), Math.min(j, grid.ny() - 1), 0));
        for (int n = 0; n < 6; n++) {
          points.add(
              shape.onPillar(i / grid.nx() + 2 * (j / grid.ny()), n < 3 ? top : bottom, n % 3));
        }
      }
    }
    return points.build().toArray();
  }

  private int axis(int pair) {
    return grid.axisBetween(cells.index(pairs.first(pair)), cells.index(pairs.second(pair)));
  }

  private double[] byCell(IntToDoubleFunction value) {
    return IntStream.range(0, cells.count()).mapToDouble(value).toArray();
  }
}
