package org.resfas.internal.runner.problem;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.grid.Side;

/**
 * The equation -div(k0 exp(alpha p) grad p) = source, with pressures given on some sides.
 *
 * @param source the inflow per unit of bulk volume
 * @param boundary the pressure on each open side; the others are closed
 */
public record SteadyFlow(double alpha, double source, Map<Side, Double> boundary) {

  /** Returns the same pressure for every side. */
  public static Map<Side, Double> allSides(double pressure) {
    return Arrays.stream(Side.values()).collect(Collectors.toMap(side -> side, side -> pressure));
  }

  /** Discretises the equation. Cells are numbered as the reservoir's. */
  public Problem on(Reservoir reservoir) {
    Grid.Builder grid = Grid.builder(reservoir.requirePermeability().cells().count());
    reservoir.connections(grid::addConnection);
    DoubleStream.Builder pressures = DoubleStream.builder();
    new TreeMap<>(boundary)
        .forEach(
            (side, pressure) ->
                reservoir.boundary(
                    side,
                    (cell, half) -> {
                      grid.addPressureFace(cell, half);
                      pressures.add(pressure);
                    }));
    double[] sources = reservoir.volumes();
    Arrays.setAll(sources, cell -> source * sources[cell]);
    return Problem.on(grid.build())
        .withLaw(PermeabilityLaw.exponential(alpha))
        .withSources(sources)
        .withBoundaryPressures(pressures.build().toArray());
  }
}
