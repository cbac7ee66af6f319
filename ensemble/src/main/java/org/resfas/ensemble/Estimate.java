package org.resfas.ensemble;

import java.util.List;

/**
 * The expected outflow on the finest grid. Failed samples are left out of it, which may bias it.
 *
 * @param seconds the wall time of this run, set-up included
 * @param levels finest first
 */
public record Estimate(double seconds, List<Level> levels) {
  /**
   * The samples of one level. A figure for which too few succeeded is NaN.
   *
   * @param samples those that succeeded
   * @param resumed how many of the samples and failures came from a checkpoint
   * @param mean of the level's term: its outflow, less that of the next coarser level if any
   * @param variance of that term
   * @param quantityMean of the level's outflow itself
   * @param cost the seconds of one thread for one sample
   * @param firstFailure the reason for it; empty if no sample failed
   */
  public record Level(
      int cells,
      long samples,
      long failures,
      long resumed,
      double mean,
      double variance,
      double quantityMean,
      double quantityVariance,
      double cost,
      String firstFailure) {}

  /** Copies the list. */
  public Estimate {
    levels = List.copyOf(levels);
  }

  /** Returns the estimate: the sum of the levels' means. */
  public double mean() {
    return levels.stream().mapToDouble(Level::mean).sum();
  }

  /** Returns the estimate's standard deviation. Its square is the mean-square error. */
  public double standardError() {
    return Math.sqrt(levels.stream().mapToDouble(level -> level.variance / level.samples).sum());
  }

  /** Returns the number of failed samples on all levels. */
  public long failures() {
    return levels.stream().mapToLong(Level::failures).sum();
  }
}
