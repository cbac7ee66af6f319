package org.resfas.internal.runner.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;
import org.resfas.internal.runner.fluid.Medium;
import org.resfas.internal.runner.grid.Reservoir;
import org.resfas.internal.runner.schedule.Schedule;
import org.resfas.internal.runner.schedule.Target;
import org.resfas.internal.runner.schedule.Well;

/** The plugin's grid for a whole schedule, and the wells of each time step on it. */
final class Network {
  final Medium medium;
  final Grid grid;
  final double[] depths;

  /** For each well of the grid, its number in the schedule. Wells never perforated are left out. */
  private final List<Integer> scheduled = new ArrayList<>();

  final int wellCount;

  Network(Reservoir reservoir, Medium medium, List<Schedule.Step> steps) {
    this.medium = medium;
    depths = reservoir.depths();
    wellCount = steps.get(steps.size() - 1).wells().size();
    double darcy = reservoir.units().darcy();
    Grid.Builder builder = Grid.builder(depths.length);
    reservoir.connections(
        (a, b, halfA, halfB) -> builder.addConnection(a, b, darcy * halfA, darcy * halfB));
    largestWellIndices(steps)
        .forEach(
            (number, byCell) -> {
              scheduled.add(number);
              builder.addWell(
                  byCell.keySet().stream().mapToInt(Integer::intValue).toArray(),
                  byCell.values().stream().mapToDouble(Double::doubleValue).toArray());
            });
    grid = builder.build();
  }

  private static Map<Integer, Map<Integer, Double>> largestWellIndices(List<Schedule.Step> steps) {
    Map<Integer, Map<Integer, Double>> largest = new TreeMap<>();
    for (List<Well> wells : steps.stream().map(Schedule.Step::wells).distinct().toList()) {
      for (int number = 0; number < wells.size(); number++) {
        for (Map.Entry<Integer, Double> open : wells.get(number).wellIndices().entrySet()) {
          largest
              .computeIfAbsent(number, unused -> new TreeMap<>())
              .merge(open.getKey(), open.getValue(), Math::max);
        }
      }
    }
    return largest;
  }

  /** Returns the wells of a report step in which fluid can flow. */
  List<Bore> bores(List<Well> wells) {
    List<Bore> bores = new ArrayList<>();
    for (int place = 0; place < scheduled.size() && scheduled.get(place) < wells.size(); place++) {
      Well well = wells.get(scheduled.get(place));
      Target target = well.liveTarget().orElse(null);
      if (target != null) {
        Map<Integer, Integer> perforationIn = new HashMap<>();
        for (int at = grid.firstPerforation(place); at < grid.firstPerforation(place + 1); at++) {
          perforationIn.put(grid.perforationCell(at), at);
        }
        int[] cells = well.wellIndices().keySet().stream().mapToInt(Integer::intValue).toArray();
        bores.add(
            new Bore(
                scheduled.get(place),
                place,
                well,
                target,
                Arrays.stream(cells).map(cell -> perforationIn.getOrDefault(cell, -1)).toArray(),
                cells,
                well.wellIndices().values().stream()
                    .mapToDouble(index -> index * well.efficiency())
                    .toArray()));
      }
    }
    return bores;
  }

  /** Returns each perforation's head. Densities are those at the start of the step. */
  double[] heads(List<Bore> bores, State from) {
    double[] heads = new double[grid.perforationCount()];
    bores.forEach(bore -> bore.weigh(from, medium, depths, heads));
    return heads;
  }

  /** Adds wells to a problem, given each cell's mobility and each well's highest flow. */
  Problem withWells(
      Problem closed,
      List<Bore> bores,
      WellFlows last,
      IntToDoubleFunction mobility,
      ToDoubleFunction<Bore> mostFlow) {
    double[] shares = new double[grid.perforationCount()];
    WellControl[] controls = new WellControl[grid.wellCount()];
    Arrays.fill(controls, WellControl.shut());
    for (Bore bore : bores) {
      controls[bore.place()] = bore.control(mostFlow.applyAsDouble(bore));
      for (int n = 0; n < bore.cells().length; n++) {
        int at = bore.perforations()[n];
        shares[at] =
            bore.wellIndices()[n] / grid.wellIndex(at) * mobility.applyAsDouble(bore.cells()[n]);
      }
    }
    Problem problem = closed.withPerforationMobilities(shares).withWellControls(controls);
    return last.modes().length == 0 ? problem : problem.withWellModes(last.modes());
  }
}
