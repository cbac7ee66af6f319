package org.resfas.internal.runner.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.WellControl;
import org.resfas.internal.runner.grid.Reservoir;

/** The plugin's grid for a whole schedule, and the problem of each time step on it. */
final class Network {
  private final Medium medium;
  private final double[] depths;
  private final Grid grid;
  private final Problem base;

  /** For each well of the grid, its number in the schedule. Wells never perforated are left out. */
  private final List<Integer> scheduled = new ArrayList<>();

  Network(Reservoir reservoir, Medium medium, List<Schedule.Step> steps) {
    this.medium = medium;
    depths = reservoir.depths();
    double scale = reservoir.units().darcy() * medium.referenceMobility();
    Grid.Builder builder = Grid.builder(depths.length);
    reservoir.connections(
        (a, b, halfA, halfB) -> builder.addConnection(a, b, scale * halfA, scale * halfB));
    largestWellIndices(steps)
        .forEach(
            (number, byCell) -> {
              scheduled.add(number);
              builder.addWell(
                  byCell.keySet().stream().mapToInt(Integer::intValue).toArray(),
                  byCell.values().stream()
                      .mapToDouble(index -> index * medium.referenceMobility())
                      .toArray());
            });
    grid = builder.build();
    base =
        Problem.on(grid)
            .withLaws(medium.laws(), medium.regions())
            .withFaceAveraging(FaceAveraging.UPSTREAM);
  }

  private static Map<Integer, Map<Integer, Double>> largestWellIndices(List<Schedule.Step> steps) {
    Map<Integer, Map<Integer, Double>> largest = new TreeMap<>();
    for (Schedule.Step step : steps) {
      for (int number = 0; number < step.wells().size(); number++) {
        for (Map.Entry<Integer, Double> open : step.wells().get(number).wellIndices().entrySet()) {
          largest
              .computeIfAbsent(number, unused -> new TreeMap<>())
              .merge(open.getKey(), open.getValue(), Math::max);
        }
      }
    }
    return largest;
  }

  /** Returns a backward Euler step. Densities in gravity heads are those at its start. */
  Problem step(List<Well> wells, double length, State from) {
    double[] pressures = from.pressures();
    double[] gradients = new double[pressures.length];
    Arrays.setAll(gradients, cell -> medium.water().gradient(pressures[cell]));
    double[] heads = new double[grid.connectionCount()];
    for (int connection = 0; connection < heads.length; connection++) {
      int a = grid.cellA(connection);
      int b = grid.cellB(connection);
      heads[connection] = (depths[a] - depths[b]) * (gradients[a] + gradients[b]) / 2;
    }
    return withWells(
        base.withConnectionHeads(heads).withTimeStep(length, medium, pressures), wells, from);
  }

  private Problem withWells(Problem closed, List<Well> wells, State from) {
    Problem problem = closed;
    double[] shares = new double[grid.perforationCount()];
    double[] heads = new double[grid.perforationCount()];
    double surfaceVolume = medium.water().surfaceVolume(medium.meanPressure(from.pressures()));
    for (int w = 0; w < scheduled.size() && scheduled.get(w) < wells.size(); w++) {
      Well well = wells.get(scheduled.get(w));
      problem = problem.withWellControl(w, well.control(surfaceVolume));
      double bottomHole = from.wellPressures()[scheduled.get(w)];
      for (int at = grid.firstPerforation(w); at < grid.firstPerforation(w + 1); at++) {
        int cell = grid.perforationCell(at);
        Double wellIndex = well.wellIndices().get(cell);
        if (wellIndex != null) {
          shares[at] = wellIndex * medium.referenceMobility() / grid.wellIndex(at);
          double drop = depths[cell] - well.depth();
          double midway =
              bottomHole > 0
                  ? bottomHole + drop / 2 * medium.water().gradient(bottomHole)
                  : from.pressures()[cell]
                      - drop / 2 * medium.water().gradient(from.pressures()[cell]);
          heads[at] = drop * medium.water().gradient(midway);
        }
      }
    }
    return problem.withPerforationMobilities(shares).withPerforationHeads(heads);
  }

  /** Returns the state that a solved step ends in. A shut well has rate and pressure 0. */
  State stateAfter(Problem problem, Result result, double time, int wellCount) {
    double[] rates = new double[wellCount];
    double[] bottomHoles = new double[wellCount];
    double[] solvedRates = result.wellRates();
    double[] solvedPressures = result.wellPressures();
    for (int w = 0; w < scheduled.size(); w++) {
      if (problem.wellControl(w).kind() != WellControl.Kind.SHUT) {
        rates[scheduled.get(w)] = solvedRates[w];
        bottomHoles[scheduled.get(w)] = solvedPressures[w];
      }
    }
    return new State(time, result.pressures(), rates, bottomHoles);
  }
}
