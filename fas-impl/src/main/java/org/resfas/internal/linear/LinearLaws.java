package org.resfas.internal.linear;

import java.util.Arrays;
import org.resfas.internal.kernels.Kernels;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.twopoint.NodeLaws;

/**
 * Constant permeability, and storage in proportion to the pressure. That is kept apart from the
 * capacities, to which the operator adds what grounds a floating region.
 */
final class LinearLaws implements NodeLaws {
  private final double[] storage;
  private final double[] slopes;
  private final double[] capacities;
  private boolean stores;

  LinearLaws(int rows) {
    storage = new double[rows];
    slopes = new double[rows];
    capacities = new double[rows];
  }

  /** Returns the storage by row. Whoever changes it calls {@link #noteStorage}. */
  double[] storage() {
    return storage;
  }

  void noteStorage() {
    stores = !VectorOps.isZero(storage);
  }

  @Override
  public boolean hasConstantResistivity() {
    return true;
  }

  @Override
  public boolean stores() {
    return stores;
  }

  @Override
  public void resistivities(Kernels kernels, double[] x, double[] resistivities, int from, int to) {
    Arrays.fill(resistivities, from, to, 1);
  }

  @Override
  public void subtractAccumulation(double[] x, double[] r, int from, int to) {
    for (int i = from; stores && i < to; i++) {
      r[i] -= storage[i] * x[i];
    }
  }

  @Override
  public void differentiate(double[] x, double[] resistivities, int from, int to) {
    System.arraycopy(storage, from, capacities, from, to - from);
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
