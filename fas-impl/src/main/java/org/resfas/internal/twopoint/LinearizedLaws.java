package org.resfas.internal.twopoint;

import java.util.Arrays;
import org.resfas.internal.kernels.Kernels;

/**
 * Node laws to first order about x = 0: k is {@code exp(slope x)}, and the accumulation is {@code
 * storage x}. A lumped level has them about its projected state, and a matrix with slopes of 0.
 * Their owner writes the {@link #slopes} and the {@link #storage}.
 */
public final class LinearizedLaws implements NodeLaws {
  private final double[] slopes;
  private final double[] storage;

  /** A copy of the storage, since the operator adds to it what grounds a floating region. */
  private final double[] capacities;

  private boolean constant;
  private boolean stores;

  public LinearizedLaws(int rows) {
    slopes = new double[rows];
    storage = new double[rows];
    capacities = new double[rows];
  }

  /** Sets what {@link #hasConstantResistivity} and {@link #stores} return. */
  public void setTerms(boolean constantResistivity, boolean accumulation) {
    constant = constantResistivity;
    stores = accumulation;
  }

  public double[] storage() {
    return storage;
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
