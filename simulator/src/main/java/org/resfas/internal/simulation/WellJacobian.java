package org.resfas.internal.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.schedule.Target;
import org.resfas.internal.schedule.Well;

/**
 * How a well's results follow its inputs, in the order of {@link WellEquations}. Those are
 * differentiated by forward differences, and the unknowns are then eliminated. That takes 5 N + 3
 * evaluations of one well, and keeps the wells' model in one place.
 */
public final class WellJacobian {
  /** About the root of the rounding error. */
  private static final double STEP = 1e-8;

  public final Wellbore wellbore;
  private final WellEquations equations;
  private final int count;

  /** By variable, and then by value. Only the inputs and the results count in the end. */
  private final double[][] columns;

  private WellJacobian(Wellbore wellbore, WellEquations equations) {
    this.wellbore = wellbore;
    this.equations = equations;
    count = wellbore.cells().length;
    double[] at = equations.variables.clone();
    double[] base = equations.evaluate(at);
    columns = new double[at.length][];
    for (int k = 0; k + 1 < at.length; k++) {
      at[k] += STEP * equations.scales[k];
      columns[k] = Vectors.difference(equations.evaluate(at), base);
      Vectors.scale(columns[k], 1 / (at[k] - equations.variables[k]));
      at[k] = equations.variables[k];
    }
    columns[at.length - 1] = byBottomHole(base);
    for (int unknown = 0; unknown <= 2 * count; unknown++) {
      eliminate(3 * count + 2 + unknown, 2 * count + 1 + unknown);
    }
  }

  /** Differentiates each well in which fluid can flow, at the end of a step. */
  public static List<WellJacobian> of(
      Network network,
      List<Well> wells,
      WellFlows flows,
      double[] pressures,
      double[] saturations,
      double meanPressure) {
    return network.wellbores(wells).stream()
        .map(
            wellbore ->
                new WellJacobian(
                    wellbore,
                    new WellEquations(
                        wellbore, network, flows, pressures, saturations, meanPressure)))
        .toList();
  }

  public int[] cells() {
    return wellbore.cells();
  }

  /** Returns the rate that holds it; null if that is its pressure, or if it is at rest. */
  public Target.@Nullable Rate rate() {
    return equations.rate;
  }

  public boolean holdsPressure() {
    return equations.holdsPressure;
  }

  /** Returns a perforation's flow of reservoir volume for a unit of drawdown. */
  public double conductance(int n) {
    return equations.conductances[n];
  }

  /** Returns the slope of a perforation's rate of water by the saturation of its own cell. */
  public double waterBySaturation(int n) {
    return columns[3 * n + 1][2 * n];
  }

  public double oilBySaturation(int n) {
    return columns[3 * n + 1][2 * n + 1];
  }

  /** Returns weights on the results, given the value of water and of oil in each cell in turn. */
  public double[] costs(double[] values) {
    double[] weights = new double[2 * count + 1];
    for (int n = 0; n < count; n++) {
      weights[2 * n] = values[2 * cells()[n]];
      weights[2 * n + 1] = values[2 * cells()[n] + 1];
    }
    return weights;
  }

  /** Returns the derivatives of a weighted sum of the results, by input. */
  public double[] transposed(double[] weights) {
    double[] inputs = new double[3 * count + 2];
    for (int k = 0; k < inputs.length; k++) {
      inputs[k] = Vectors.dot(weights, columns[k]);
    }
    return inputs;
  }

  /** Adds a multiple of such derivatives to those for each cell's pressure and saturation. */
  public void addToCells(double factor, double[] inputs, double[] cells) {
    for (int n = 0; n < count; n++) {
      cells[2 * cells()[n]] += factor * inputs[3 * n];
      cells[2 * cells()[n] + 1] += factor * inputs[3 * n + 1];
    }
  }

  public double ofWellIndex(double[] inputs, int n) {
    return inputs[3 * n + 2];
  }

  public double ofLimit(double[] inputs) {
    return inputs[3 * count];
  }

  public double ofMeanPressure(double[] inputs) {
    return inputs[3 * count + 1];
  }

  /**
   * Moves all pressures together, and takes away the share of the cells'. A level of pressure then
   * drives no flow by the error of the differences, which would outweigh the little that is stored.
   */
  private double[] byBottomHole(double[] base) {
    double step = Math.scalb(1.0, Math.getExponent(STEP * equations.scales[0]) + 4);
    double[] at = equations.variables.clone();
    at[at.length - 1] += step;
    for (int n = 0; n < count; n++) {
      at[3 * n] += step;
    }
    double[] column = Vectors.difference(equations.evaluate(at), base);
    Vectors.scale(column, 1 / step);
    for (int n = 0; n < count; n++) {
      Vectors.addMultiple(column, -1, columns[3 * n]);
    }
    return column;
  }

  /** Lets an unknown keep its residual at zero, whichever other variable moves. */
  private void eliminate(int unknown, int residual) {
    double[] pivot = columns[unknown];
    for (int k = 0; k < columns.length; k++) {
      if (k != unknown && pivot[residual] != 0) {
        Vectors.addMultiple(columns[k], -columns[k][residual] / pivot[residual], pivot);
      }
    }
  }
}
