package org.resfas.internal.adjoint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.schedule.Target;

/** The derivatives of an objective with respect to the coefficients of a run. */
public final class Sensitivities {
  /** A well's perforation in a cell, during one of the deck's report steps. */
  public record Perforation(int report, int well, int cell) {}

  /**
   * The derivative for the limit that held a well during the time step that ends at a time.
   *
   * @param rate null for its pressure
   */
  public record Control(double time, int well, Target.@Nullable Rate rate, double value) {}

  /** For the logarithm of each connection's transmissibility, and of each cell's pore volume. */
  public final double[] transmissibilities;

  public final double[] poreVolumes;

  /** For the logarithm of each well index. */
  public final Map<Perforation, Double> wellIndices = new HashMap<>();

  public final List<Control> controls = new ArrayList<>();

  Sensitivities(int connections, int cells) {
    transmissibilities = new double[connections];
    poreVolumes = new double[cells];
  }
}
