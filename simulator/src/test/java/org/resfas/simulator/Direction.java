package org.resfas.simulator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resfas.internal.schedule.Target;
import org.resfas.internal.schedule.Well;

/** A random change of all rock, and of every limit of the wells in every report step. */
final class Direction {
  /** The limit is {@code value + h change}. */
  private record Setting(int report, String well, Limit limit, double value, double change) {}

  private final ReservoirModel model;
  private final double[] permeability;
  private final double[] porosity;
  private final List<Setting> settings = new ArrayList<>();

  Direction(ReservoirModel model, long seed) {
    this.model = model;
    SplittableRandom random = new SplittableRandom(seed);
    permeability = random.doubles(model.cellCount(), -1, 2).toArray();
    porosity = random.doubles(model.cellCount(), -1, 2).toArray();
    Map<String, Double> changes = new HashMap<>();
    for (int report = 0; report < model.reportTimes().length; report++) {
      for (Well well : model.simulator.steps().get(report).wells()) {
        Target target = well.target();
        if (target != null) {
          double pressure = target.pressure();
          // A reservoir that has settled at a well's limit follows it one way only, so the limit
          // moves as a whole.
          double change =
              changes.computeIfAbsent(well.name() + pressure, key -> random.nextDouble(-5, 5));
          settings.add(new Setting(report, well.name(), Limit.BHP, pressure, change));
          for (Target.Rate rate : Target.Rate.values()) {
            double value = target.rates().getOrDefault(rate, 0.0);
            if (value > 0) {
              Limit limit = Limit.valueOf(rate.name());
              settings.add(
                  new Setting(report, well.name(), limit, value, value * random.nextDouble(-1, 1)));
            }
          }
        }
      }
    }
  }

  /** Runs the model, moved by h. */
  Simulation run(double h, SimulationOptions options) {
    ReservoirModel moved =
        model
            .withPermeability(
                move(model.permeability(0), permeability, h),
                move(model.permeability(1), permeability, h),
                move(model.permeability(2), permeability, h))
            .withPorosity(move(model.porosity(), porosity, h));
    Simulation run = new Simulation(moved, options);
    for (int report = 0; !run.isFinished(); report++) {
      model.wells().forEach(run::release);
      for (Setting setting : settings) {
        if (setting.report == report) {
          run.setLimit(setting.well, setting.limit, setting.value + h * setting.change);
        }
      }
      run.step();
    }
    return run;
  }

  /**
   * Returns the terms whose sum is the derivative by h. A pressure limit that moves as a whole has
   * one term, since its derivative in a single report may not exist.
   */
  double[] terms(SimulationGradient gradient) {
    Map<Double, Double> byChange = new LinkedHashMap<>();
    for (Setting at : settings) {
      byChange.merge(
          at.change, gradient.limit(at.well, at.limit)[at.report] * at.change, Double::sum);
    }
    return DoubleStream.concat(
            DoubleStream.concat(
                products(gradient.logPermeability(), permeability),
                products(gradient.logPorosity(), porosity)),
            byChange.values().stream().mapToDouble(Double::doubleValue))
        .toArray();
  }

  private static DoubleStream products(double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(n -> x[n] * y[n]);
  }

  private static double[] move(double[] values, double[] logChanges, double h) {
    return IntStream.range(0, values.length)
        .mapToDouble(n -> values[n] * Math.exp(h * logChanges[n]))
        .toArray();
  }
}
