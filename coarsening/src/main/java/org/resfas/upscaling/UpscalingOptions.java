package org.resfas.upscaling;

import org.jspecify.annotations.Nullable;
import org.resfas.internal.spectral.CoarseningOptions;

/** How a graph is upscaled. Immutable: each {@code with} method returns new options. */
public final class UpscalingOptions {
  private static final int MOST = 4096;

  int levels = 4;
  int factor = 16;
  Recipe recipe = Recipe.PAPER;
  int threads = Runtime.getRuntime().availableProcessors();
  int @Nullable [] partition;
  private int modes = 4;
  private @Nullable Integer traces;

  private UpscalingOptions() {}

  /** Returns the construction and the settings of the paper that introduced the coarsening. */
  public static UpscalingOptions defaults() {
    return new UpscalingOptions();
  }

  /**
   * Returns settings for levels that are cheap to solve: large aggregates, whose few traces follow
   * smooth flows through the whole graph.
   */
  public static UpscalingOptions fast() {
    UpscalingOptions options = defaults().withCoarseningFactor(512).withModes(8).withTraces(3);
    options.recipe = Recipe.FAST;
    return options;
  }

  /** Sets the most levels, the graph itself included. The default is 4. */
  public UpscalingOptions withLevels(int count) {
    UpscalingOptions copy = copy();
    copy.levels = checked("levels", count, 1);
    return copy;
  }

  /** Sets the vertices per aggregate to aim for. The default is 16. */
  public UpscalingOptions withCoarseningFactor(int vertices) {
    UpscalingOptions copy = copy();
    copy.factor = checked("the coarsening factor", vertices, 2);
    return copy;
  }

  /** Sets the pressure modes of each aggregate that has room for them. The default is 4. */
  public UpscalingOptions withModes(int count) {
    UpscalingOptions copy = copy();
    copy.modes = checked("modes", count, 1);
    return copy;
  }

  /** Sets the most flux traces per face. The default is the number of modes. */
  public UpscalingOptions withTraces(int count) {
    UpscalingOptions copy = copy();
    copy.traces = checked("traces", count, 1);
    return copy;
  }

  /** Sets the number of threads. The default is the number of cores. */
  public UpscalingOptions withThreads(int count) {
    UpscalingOptions copy = copy();
    copy.threads = checked("threads", count, 1);
    return copy;
  }

  /**
   * Sets the first level's aggregates, by one label per vertex. A part that is not connected gives
   * one aggregate for each of its pieces.
   */
  public UpscalingOptions withPartition(int[] labels) {
    UpscalingOptions copy = copy();
    copy.partition = labels.clone();
    return copy;
  }

  CoarseningOptions coarsening() {
    return CoarseningOptions.paper(factor, modes, traces == null ? modes : traces);
  }

  private UpscalingOptions copy() {
    UpscalingOptions copy = new UpscalingOptions();
    copy.levels = levels;
    copy.factor = factor;
    copy.recipe = recipe;
    copy.threads = threads;
    copy.partition = partition;
    copy.modes = modes;
    copy.traces = traces;
    return copy;
  }

  private static int checked(String name, int value, int least) {
    if (value < least || value > MOST) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + MOST + ", but is " + value);
    }
    return value;
  }
}
