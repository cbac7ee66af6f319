package org.resfas.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.schedule.Schedule;
import org.resfas.internal.schedule.Well;

/** The plugin's grid for a whole schedule, and the wells of each time step on it. */
public final class Network {
  public final Medium medium;
  public final Grid grid;
  public final double[] depths;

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
  List<Wellbore> wellbores(List<Well> wells) {
    List<Wellbore> wellbores = new ArrayList<>();
    for (int number = 0; number < wells.size(); number++) {
      wellbore(number, wells.get(number)).ifPresent(wellbores::add);
    }
    return wellbores;
  }

  /** Returns a well of the schedule, if fluid can flow in it. */
  Optional<Wellbore> wellbore(int number, Well well) {
    return well.liveTarget()
        .map(
            target -> {
              int place = Collections.binarySearch(scheduled, number);
              Map<Integer, Integer> perforationIn = new HashMap<>();
              for (int at = grid.firstPerforation(place);
                  at < grid.firstPerforation(place + 1);
                  at++) {
                perforationIn.put(grid.perforationCell(at), at);
              }
              int[] cells =
                  well.wellIndices().keySet().stream().mapToInt(Integer::intValue).toArray();
              return new Wellbore(
                  number,
                  place,
                  well,
                  target,
                  Arrays.stream(cells).map(cell -> perforationIn.getOrDefault(cell, -1)).toArray(),
                  cells,
                  well.wellIndices().values().stream()
                      .mapToDouble(index -> index * well.efficiency())
                      .toArray());
            });
  }

  /** Returns the wells of a time step. */
  List<WellModel> wells(List<Wellbore> wellbores, State from) {
    double meanPressure = medium.meanPressure(from.pressures(), from.saturations());
    List<WellModel> wells = new ArrayList<>();
    for (Wellbore wellbore : wellbores) {
      wells.add(new WellModel(wellbore, this, from, meanPressure));
    }
    return wells;
  }

  /** Adds wells to a problem, given each cell's mobility and the flows of an earlier solve. */
  Problem withWells(
      Problem closed, List<WellModel> wells, WellFlows last, IntToDoubleFunction mobility) {
    double[] shares = new double[grid.perforationCount()];
    double[] heads = new double[grid.perforationCount()];
    WellControl[] controls = new WellControl[grid.wellCount()];
    Arrays.fill(controls, WellControl.shut());
    for (WellModel well : wells) {
      Wellbore wellbore = well.wellbore;
      controls[wellbore.place()] = well.control();
      for (int n = 0; n < wellbore.cells().length; n++) {
        int at = wellbore.perforations()[n];
        heads[at] = well.column.heads[n];
        shares[at] =
            wellbore.wellIndices()[n]
                / grid.wellIndex(at)
                * mobility.applyAsDouble(wellbore.cells()[n]);
      }
    }
    Problem problem =
        closed
            .withPerforationMobilities(shares)
            .withPerforationHeads(heads)
            .withWellControls(controls);
    return last.modes().length == 0 ? problem : problem.withWellModes(last.modes());
  }
}
