package org.resfas.upscaling;

import java.util.function.IntToDoubleFunction;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.parallel.Team;

/** The solution of one level, interpolated to the graph. Immutable: each array is a fresh copy. */
public final class Solution {
  /** Relative errors: of pressure and divergence in the 2-norm, and of flux in the M-norm. */
  public record Errors(double pressure, double flux, double divergence) {}

  private final WeightedGraph graph;
  private final double[] pressures;
  private final double[] fluxes;
  private final double seconds;

  Solution(WeightedGraph graph, double[] pressures, double[] fluxes, double seconds) {
    this.graph = graph;
    this.pressures = pressures;
    this.fluxes = fluxes;
    this.seconds = seconds;
  }

  /** Returns each vertex's pressure. The mean over each component is zero. */
  public double[] pressures() {
    return pressures.clone();
  }

  /** Returns each edge's flux, from its tail to its head. */
  public double[] fluxes() {
    return fluxes.clone();
  }

  /** Returns each vertex's net outflow. */
  public double[] divergence() {
    double[] outflows = new double[pressures.length];
    Assembly.divergence(graph.level).multiply(Team.serial(), fluxes, outflows);
    return outflows;
  }

  /** Returns the time of the solve on its own level, with its solver's set-up but no transfers. */
  public double seconds() {
    return seconds;
  }

  /** Returns the errors against another solution on the same graph, usually that of level 0. */
  public Errors errorsAgainst(Solution exact) {
    if (!exact.graph.equals(graph)) {
      throw new IllegalArgumentException("the two solutions belong to different graphs");
    }
    return new Errors(
        error(pressures, exact.pressures, v -> 1),
        error(fluxes, exact.fluxes, e -> 1 / graph.weight(e)),
        error(divergence(), exact.divergence(), v -> 1));
  }

  private static double error(double[] values, double[] exact, IntToDoubleFunction weight) {
    double difference = 0;
    double size = 0;
    for (int i = 0; i < exact.length; i++) {
      double root = Math.sqrt(weight.applyAsDouble(i));
      difference = Math.hypot(difference, root * (values[i] - exact[i]));
      size = Math.hypot(size, root * exact[i]);
    }
    return difference == 0 ? 0 : difference / size;
  }
}
