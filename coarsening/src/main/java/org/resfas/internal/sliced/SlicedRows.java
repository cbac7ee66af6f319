package org.resfas.internal.sliced;

/**
 * A matrix that is computed one slice at a time, so that it need not be stored. Several threads may
 * ask for different slices.
 */
@FunctionalInterface
public interface SlicedRows {
  /**
   * Overwrites the diagonal with that of the slice which starts at a row, and the entries with its
   * lower slots, followed by its upper ones.
   */
  void write(int row, double[] diagonal, double[] entries);
}
