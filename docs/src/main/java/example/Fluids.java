package example;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resfas.api.Grid;

/** The explicit half of IMPES: incompressible water and oil, carried by given fluxes. */
final class Fluids {
  private static final double WATER_VISCOSITY = 1;
  private static final double OIL_VISCOSITY = 3;

  /** No slope of the water's fractional flow is steeper. */
  private static final double STEEPEST_SLOPE = 2.5;

  private final Grid grid;

  /** By cell, in m3. Each is carried on its own, so only a right pressure keeps the pores full. */
  final double[] water;

  final double[] oil;

  Fluids(Grid grid, double poreVolume) {
    this.grid = grid;
    water = new double[grid.cellCount()];
    oil = new double[grid.cellCount()];
    Arrays.fill(oil, poreVolume);
  }

  double saturation(int cell) {
    return water[cell] / (water[cell] + oil[cell]);
  }

  /** Returns the total mobility of each connection's upstream cell. */
  double[] connectionMobilities(double[] fluxes) {
    return IntStream.range(0, fluxes.length)
        .mapToDouble(c -> mobility(upstream(c, fluxes)))
        .toArray();
  }

  double[] perforationMobilities() {
    return IntStream.range(0, grid.perforationCount())
        .mapToDouble(p -> mobility(grid.perforationCell(p)))
        .toArray();
  }

  /**
   * Moves the fluids for some days, in steps short enough to be stable. Returns the oil produced.
   */
  double transport(double[] fluxes, double[] wellFluxes, double days) {
    int steps = (int) Math.ceil(days * STEEPEST_SLOPE * fastestTurnover(fluxes, wellFluxes));
    double produced = 0;
    for (int step = 0; step < steps; step++) {
      double[] shares = IntStream.range(0, water.length).mapToDouble(this::waterShare).toArray();
      for (int c = 0; c < fluxes.length; c++) {
        double volume = fluxes[c] * days / steps;
        remove(grid.cellA(c), volume, shares[upstream(c, fluxes)]);
        remove(grid.cellB(c), -volume, shares[upstream(c, fluxes)]);
      }
      for (int p = 0; p < wellFluxes.length; p++) {
        double volume = wellFluxes[p] * days / steps;
        double share = volume > 0 ? shares[grid.perforationCell(p)] : 1;
        remove(grid.perforationCell(p), volume, share);
        produced += volume * (1 - share);
      }
    }
    return produced;
  }

  private void remove(int cell, double volume, double waterShare) {
    water[cell] -= volume * waterShare;
    oil[cell] -= volume * (1 - waterShare);
  }

  /** Returns the most times that a cell's contents flow out of it in a day. */
  private double fastestTurnover(double[] fluxes, double[] wellFluxes) {
    double[] outflows = new double[water.length];
    for (int c = 0; c < fluxes.length; c++) {
      outflows[upstream(c, fluxes)] += Math.abs(fluxes[c]);
    }
    for (int p = 0; p < wellFluxes.length; p++) {
      outflows[grid.perforationCell(p)] += Math.max(wellFluxes[p], 0);
    }
    return IntStream.range(0, water.length)
        .mapToDouble(cell -> outflows[cell] / (water[cell] + oil[cell]))
        .max()
        .orElseThrow();
  }

  private int upstream(int connection, double[] fluxes) {
    return fluxes[connection] >= 0 ? grid.cellA(connection) : grid.cellB(connection);
  }

  private double mobility(int cell) {
    double s = saturation(cell);
    return s * s / WATER_VISCOSITY + (1 - s) * (1 - s) / OIL_VISCOSITY;
  }

  private double waterShare(int cell) {
    double s = saturation(cell);
    return s * s / WATER_VISCOSITY / mobility(cell);
  }
}
