package org.resfas.internal.sampling;

/**
 * How coarse levels are made. A checkpoint's samples are continued only with the kind that drew
 * them.
 */
public enum Numerics {
  /** Plain bricks, as in checkpoints of version 1. Their numbers must never change. */
  BRICKS(Accuracy.FIELD, Accuracy.COARSE_FLOW, 200),
  /** The same under a {@link Calibration}, and solved only as well as they match the cells. */
  CALIBRATED(1e-2, 1e-4, 100);

  /**
   * The relative residuals of a coarse level's solves. Their errors cancel in the telescoping sum.
   */
  final double fieldTolerance;

  final double flowTolerance;

  /** What those cost for each matrix entry, in nanoseconds. It sets the sizes of batches. */
  final double work;

  Numerics(double fieldTolerance, double flowTolerance, double work) {
    this.work = work;
    this.fieldTolerance = fieldTolerance;
    this.flowTolerance = flowTolerance;
  }
}
