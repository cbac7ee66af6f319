package org.resfas.internal.sliced;

import java.util.function.IntConsumer;

/**
 * A matrix that is computed one slice at a time, so that it need not be stored. Several threads may
 * ask for different slices.
 */
@FunctionalInterface
public interface SlicedRows {
  /**
   * Returns, for one thread, what takes the first row of a slice and overwrites the two arrays:
   * with the slice's diagonal, and with its lower slots followed by its upper ones.
   */
  IntConsumer writer(double[] diagonal, double[] entries);
}
