package org.resfas.internal.gradient;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.resfas.api.Gradient.Output;
import org.resfas.api.Grid;

/**
 * A host's objective F, as its derivatives by the pressure of each node and the flux of each edge,
 * in the numbering of {@link Fluxes}.
 *
 * @param byWellRate by well, as the host gave it. Where the rate is not a target or zero, it is in
 *     the perforations' fluxes too
 * @param byConnectionHead for the connections that give an immobile cell its pressure
 */
record OutputDerivatives(
    double[] byPressure,
    double[] byFlux,
    double[] byWellRate,
    Map<Integer, Double> byConnectionHead) {
  /** Checks and copies the derivatives. Each immobile cell comes with its connection. */
  static OutputDerivatives of(
      Map<Output, double[]> derivatives, ForwardState state, Map<Integer, Integer> immobile) {
    Grid grid = state.problem().grid();
    int cells = grid.cellCount();
    int connections = grid.connectionCount();
    int firstFace = connections + grid.perforationCount();
    OutputDerivatives objective =
        new OutputDerivatives(
            new double[cells + grid.wellCount()],
            new double[firstFace + grid.pressureFaceCount()],
            new double[grid.wellCount()],
            new HashMap<>());
    double[] nodes = objective.byPressure;
    double[] edges = objective.byFlux;
    derivatives.forEach(
        (output, values) -> {
          switch (output) {
            case PRESSURES -> copy(output, values, nodes, 0, cells);
            case WELL_PRESSURES -> copy(output, values, nodes, cells, nodes.length);
            case CONNECTION_FLUXES -> copy(output, values, edges, 0, connections);
            case PERFORATION_FLUXES -> copy(output, values, edges, connections, firstFace);
            case BOUNDARY_FLUXES -> copy(output, values, edges, firstFace, edges.length);
            case WELL_RATES -> copy(output, values, objective.byWellRate, 0, grid.wellCount());
          }
        });
    IntStream.range(0, grid.wellCount()).forEach(well -> objective.spreadWell(state, well));
    immobile.forEach((cell, connection) -> objective.passOn(grid, cell, connection));
    return objective;
  }

  private static void copy(Output output, double[] values, double[] target, int from, int to) {
    if (values.length != to - from) {
      throw new IllegalArgumentException(
          "the derivatives by "
              + output
              + " need "
              + (to - from)
              + " values, got "
              + values.length);
    }
    for (int i = 0; i < values.length; i++) {
      target[from + i] = values[i];
      if (!Double.isFinite(target[from + i])) {
        throw new IllegalArgumentException(
            "entry " + i + " of the derivatives by " + output + " is " + values[i]);
      }
    }
  }

  /** Unless its control sets it, a well's rate is the sum of its perforations' fluxes. */
  private void spreadWell(ForwardState state, int well) {
    Grid grid = state.problem().grid();
    if (byPressure[grid.cellCount() + well] != 0 && Double.isNaN(state.wellPressures()[well])) {
      throw new IllegalArgumentException(
          "well " + well + ": the objective depends on its pressure, but no perforation is open");
    } else if (state.isHeld(well)) {
      for (int p = grid.firstPerforation(well); p < grid.firstPerforation(well + 1); p++) {
        byFlux[grid.connectionCount() + p] += byWellRate[well];
      }
    }
  }

  /** An immobile cell has its neighbour's pressure, and the head of the connection between them. */
  private void passOn(Grid grid, int cell, int connection) {
    boolean atA = grid.cellA(connection) == cell;
    byPressure[atA ? grid.cellB(connection) : grid.cellA(connection)] += byPressure[cell];
    byConnectionHead.put(connection, atA ? byPressure[cell] : -byPressure[cell]);
    byPressure[cell] = 0;
  }
}
