package org.resfas.internal.darcy.lumped;

import java.util.Arrays;
import org.resfas.internal.kernels.Kernels;
import org.resfas.internal.twopoint.NodeLaws;

/**
 * The node laws of a lumped level, whose x is the change of pressure from the projected state. Each
 * element matrix is scaled by {@code exp(-slope x)}, and accumulation is linear. The finer level
 * writes the slopes and capacities.
 */
final class LumpedLaws implements NodeLaws {
  private final double[] slopes;
  private final double[] capacities;
  private boolean constant;
  private boolean stores;

  LumpedLaws(int rows) {
    slopes = new double[rows];
    capacities = new double[rows];
  }

  /** Takes over which terms the finer level has. */
  void follow(NodeLaws finer) {
    constant = finer.hasConstantResistivity();
    stores = finer.stores();
  }

  @Override
  public boolean stores() {
    return stores;
  }

  @Override
  public boolean hasConstantResistivity() {
    return constant;
  }

  @Override
  public void resistivities(Kernels kernels, double[] x, double[] resistivities, int from, int to) {
    if (constant) {
      Arrays.fill(resistivities, from, to, 1);
    } else {
      kernels.exponentials(slopes, 0, x, resistivities, from, to);
    }
  }

  @Override
  public void subtractAccumulation(double[] x, double[] r, int from, int to) {
    for (int i = from; i < to; i++) {
      r[i] -= capacities[i] * x[i];
    }
  }

  @Override
  public void differentiate(double[] x, double[] resistivities, int from, int to) {
    // The slopes and capacities do not depend on x.
  }

  @Override
  public double[] slopes() {
    return slopes;
  }

  @Override
  public double[] capacities() {
    return capacities;
  }

  @Override
  public boolean capacityDrifted(
      double[] x, double[] conductances, double factor, int from, int to) {
    return false;
  }
}
