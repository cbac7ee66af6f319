package org.resfas.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.resfas.api.Grid;
import org.resfas.internal.adjoint.Sensitivities;
import org.resfas.internal.schedule.Schedule;
import org.resfas.internal.simulation.Simulator;

/**
 * The derivatives of one objective of a run; see {@link Simulation#gradient}. Immutable, and each
 * array is a fresh one.
 */
public final class SimulationGradient {
  /** By so much all rock is scaled, to see which coefficients the deck computes from it. */
  private static final double NUDGE = 1e-7;

  private final ReservoirModel model;
  private final Sensitivities sums;
  private final double[] reportTimes;

  SimulationGradient(ReservoirModel model, Sensitivities sums, double[] reportTimes) {
    this.model = model;
    this.sums = sums;
    this.reportTimes = reportTimes;
  }

  /**
   * Returns the derivative by the natural logarithm of each active cell's permeability. All three
   * of its permeabilities scale together. Transmissibilities and well indices follow, unless the
   * deck gives them outright.
   */
  public double[] logPermeability() {
    Simulator own = model.simulator;
    Simulator nudged =
        requireAlike(
            model.withPermeability(
                nudge(model.permeability(0)),
                nudge(model.permeability(1)),
                nudge(model.permeability(2))));
    Grid grid = own.network.grid;
    double[] derivatives = new double[model.cellCount()];
    for (int c = 0; c < grid.connectionCount(); c++) {
      double follows =
          elasticity(transmissibility(grid, c), transmissibility(nudged.network.grid, c));
      double shareOfA = transmissibility(grid, c) / grid.halfTransmissibilityA(c);
      derivatives[grid.cellA(c)] += sums.transmissibilities[c] * follows * shareOfA;
      derivatives[grid.cellB(c)] += sums.transmissibilities[c] * follows * (1 - shareOfA);
    }
    sums.wellIndices.forEach(
        (at, value) ->
            derivatives[at.cell()] +=
                value * elasticity(wellIndex(own.steps(), at), wellIndex(nudged.steps(), at)));
    return derivatives;
  }

  /**
   * Returns the derivative by the natural logarithm of each active cell's porosity. It is zero
   * where the deck gives the pore volume outright, unless that deck has no PORO, whose place it
   * then takes.
   */
  public double[] logPorosity() {
    double[] derivatives = sums.poreVolumes.clone();
    double[] porosity = model.porosity();
    if (Arrays.stream(porosity).noneMatch(Double::isNaN)) {
      double[] own = model.simulator.medium().poreVolumes();
      double[] nudged = requireAlike(model.withPorosity(nudge(porosity))).medium().poreVolumes();
      Arrays.setAll(derivatives, cell -> derivatives[cell] * elasticity(own[cell], nudged[cell]));
    }
    return derivatives;
  }

  /**
   * Returns, for each report, the derivative by a well's limit over the time since the report
   * before. It is zero while that limit does not hold the well. At a rate of zero it is that of a
   * rise.
   */
  public double[] limit(String well, Limit limit) {
    int number = Steering.number(model.simulator, well);
    double[] derivatives = new double[reportTimes.length];
    for (Sensitivities.Control control : sums.controls) {
      if (control.well() == number && Objects.equals(control.rate(), Steering.rate(limit))) {
        int found = Arrays.binarySearch(reportTimes, control.time());
        int report = found < 0 ? -found - 1 : found;
        if (report < derivatives.length) {
          derivatives[report] += control.value();
        }
      }
    }
    return derivatives;
  }

  private Simulator requireAlike(ReservoirModel other) {
    if (other.cellCount() != model.cellCount()
        || other.simulator.network.grid.connectionCount() != sums.transmissibilities.length) {
      throw new UnsupportedOperationException(
          "cannot differentiate by the rock, since a cell or a connection is just at the threshold"
              + " below which it is dropped");
    }
    return other.simulator;
  }

  private static double[] nudge(double[] values) {
    return Arrays.stream(values).map(value -> value * (1 - NUDGE)).toArray();
  }

  /** Returns d ln(coefficient) / d ln(rock). */
  private static double elasticity(double own, double nudged) {
    return (1 - nudged / own) / NUDGE;
  }

  private static double transmissibility(Grid grid, int c) {
    return 1 / (1 / grid.halfTransmissibilityA(c) + 1 / grid.halfTransmissibilityB(c));
  }

  private static double wellIndex(List<Schedule.Step> steps, Sensitivities.Perforation at) {
    return steps.get(at.report()).wells().get(at.well()).wellIndices().getOrDefault(at.cell(), 1.0);
  }
}
