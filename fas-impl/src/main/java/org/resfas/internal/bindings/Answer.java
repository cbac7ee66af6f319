package org.resfas.internal.bindings;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.resfas.api.Convergence;
import org.resfas.api.LinearSolver;
import org.resfas.api.Result;

/** How a solve went, and its arrays by name. */
public final class Answer {
  private final Convergence convergence;
  private final Map<String, Supplier<double[]>> arrays;

  Answer(Convergence convergence, Map<String, Supplier<double[]>> values) {
    this.convergence = convergence;
    arrays = new HashMap<>(values);
    arrays.put("residuals", convergence::residualHistory);
    arrays.put(
        "summary", () -> new double[] {convergence.iterations(), convergence.relativeResidual()});
  }

  static Answer of(LinearSolver.Solution solution) {
    return new Answer(solution, Map.of("x", solution::values));
  }

  static Answer of(Result result) {
    return new Answer(
        result,
        Map.of(
            "pressures", result::pressures,
            "connection_fluxes", result::connectionFluxes,
            "boundary_fluxes", result::boundaryFluxes,
            "perforation_fluxes", result::perforationFluxes,
            "well_rates", result::wellRates,
            "well_pressures", result::wellPressures,
            "imbalances", result::imbalances));
  }

  public String status() {
    return convergence.status().name();
  }

  public String message() {
    return convergence.message();
  }

  /** Returns an array. "summary" holds the iterations and the relative residual. */
  public double[] get(String name) {
    return Arguments.lookUp(arrays, name).get();
  }
}
