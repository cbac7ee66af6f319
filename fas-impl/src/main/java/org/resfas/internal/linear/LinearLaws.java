package org.resfas.internal.linear;

import java.util.Arrays;
import org.resfas.internal.kernels.Kernels;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.twopoint.NodeLaws;

/** The node laws of a matrix: k = 1, and an accumulation of {@code storage x}. */
final class LinearLaws implements NodeLaws {

  private final double[] slopes;

  /** A copy of the storage, since the operator adds to it what grounds a floating region. */
  private final double[] capacities;

  private double[] storage;
  private boolean stores;

  LinearLaws(int rows) {
    storage = new double[rows];
    slopes = new double[rows];
    capacities = new double[rows];
  }

  /** Takes over an array of storage by row. */
  void setStorage(double[] byRow) {
    storage = byRow;
    stores = !VectorOps.isZero(byRow);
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
