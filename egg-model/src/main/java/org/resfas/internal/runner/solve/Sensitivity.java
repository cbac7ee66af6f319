package org.resfas.internal.runner.solve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.resfas.simulator.Limit;
import org.resfas.simulator.Simulation;
import org.resfas.simulator.SimulationGradient;

/** The derivatives of one summary vector's value at a simulation's last report. */
public final class Sensitivity {
  public final Simulation simulation;
  public final String key;
  public final double[] logPermeability;
  public final double[] logPorosity;

  /** By report, for each limit that matters at some time, under a name such as BHP:P1. */
  public final Map<String, double[]> controls = new LinkedHashMap<>();

  /** Runs the adjoint. It throws what {@link Simulation#gradient} does. */
  public Sensitivity(Simulation simulation, String key) {
    this.simulation = simulation;
    this.key = key;
    double[] weights = new double[simulation.summary("TIME").length];
    Arrays.setAll(weights, report -> report == weights.length - 1 ? 1 : 0);
    SimulationGradient gradient = simulation.gradient(Map.of(key, weights));
    logPermeability = gradient.logPermeability();
    logPorosity = gradient.logPorosity();
    for (String well : simulation.model().wells()) {
      for (Limit limit : Limit.values()) {
        double[] byReport = gradient.limit(well, limit);
        if (Arrays.stream(byReport).anyMatch(value -> value != 0)) {
          controls.put(limit + ":" + well, byReport);
        }
      }
    }
  }

  /** Returns the derivatives of the cells, under the names that files give them. */
  public Map<String, double[]> fields() {
    Map<String, double[]> fields = new LinkedHashMap<>();
    fields.put("log_permeability", logPermeability);
    fields.put("log_porosity", logPorosity);
    return fields;
  }
}
