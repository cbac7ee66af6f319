package org.resfas.ensemble;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.montecarlo.Estimator;
import org.resfas.internal.montecarlo.Tally;
import org.resfas.internal.sampling.Numerics;
import org.resfas.internal.sampling.Study;

/**
 * Multilevel Monte Carlo for the expected flux out of a model whose permeability is log-normal.
 * Immutable: each {@code with} method returns a new study. An interrupt ends a run on threads with
 * a {@link java.util.concurrent.CancellationException}.
 */
public final class MonteCarlo {
  private static final int MOST = 4096;

  private final FlowModel model;
  private final RandomField field;
  private final int[] outlet;
  private long seed = 1;
  private int levels;
  private int factor = 16;
  private @Nullable Path checkpoint;
  private DoubleConsumer progress = share -> {};

  private MonteCarlo(FlowModel model, RandomField field, int[] outlet) {
    this.model = model;
    this.field = field;
    this.outlet = outlet;
  }

  /**
   * Makes a study of a model and a field on the same cells and connections.
   *
   * @param outlet the pressure faces whose outflow is the quantity of interest
   */
  public static MonteCarlo of(FlowModel model, RandomField field, int[] outlet) {
    if (model.flow.cellCount() != field.spde.cellCount()
        || !Arrays.equals(model.flow.openCells(), field.spde.cells())) {
      throw new IllegalArgumentException("the model and the field differ in cells or connections");
    }
    int[] faces = Arrays.stream(outlet).sorted().distinct().toArray();
    int count = model.flow.pressures().length;
    if (faces.length == 0 || faces[0] < 0 || faces[faces.length - 1] >= count) {
      throw new IllegalArgumentException(
          "the outlet must be one or more of the model's " + count + " pressure faces");
    }
    return new MonteCarlo(model, field, faces);
  }

  /** Sets the seed. The default is 1. */
  public MonteCarlo withSeed(long value) {
    return changed(copy -> copy.seed = value);
  }

  /** Sets the most levels; 1 is plain Monte Carlo. By default the coarsest has 8 cells or more. */
  public MonteCarlo withLevels(int count) {
    return changed(copy -> copy.levels = checked("levels", count, 1));
  }

  /** Sets the cells per aggregate, which is rounded to a power of two. The default is 16. */
  public MonteCarlo withCoarseningFactor(int cells) {
    return changed(copy -> copy.factor = checked("the coarsening factor", cells, 2));
  }

  /**
   * Keeps finished batches in a file, and takes those that it already has. A run refuses the file
   * of another study with an {@link IllegalArgumentException}, and throws {@link
   * java.io.UncheckedIOException} if it cannot use it.
   */
  public MonteCarlo withCheckpoint(Path file) {
    return changed(copy -> copy.checkpoint = file);
  }

  /**
   * Sets what is told, from any thread but one at a time, the share of the work that seems done.
   */
  public MonteCarlo withProgress(DoubleConsumer listener) {
    return changed(copy -> copy.progress = listener);
  }

  /** Samples until the squared standard error meets a target, or most samples of a level fail. */
  public Estimate estimate(double meanSquareError, Workers workers) {
    if (!(meanSquareError > 0)) {
      throw new IllegalArgumentException(
          "the mean-square error must be positive, but is " + meanSquareError);
    }
    return run(levels, workers, estimator -> estimator.drawUntil(meanSquareError));
  }

  /** Draws given numbers of samples, finest level first. There are as many levels as numbers. */
  public Estimate estimate(long[] samples, Workers workers) {
    long[] counts = samples.clone();
    if (counts.length == 0 || Arrays.stream(counts).anyMatch(count -> count < 2)) {
      throw new IllegalArgumentException(
          "each level needs at least 2 samples, but the counts are " + Arrays.toString(counts));
    }
    if (levels != 0 && levels != counts.length) {
      throw new IllegalArgumentException(
          "there are " + counts.length + " sample counts for " + levels + " levels");
    }
    return run(counts.length, workers, estimator -> estimator.drawExactly(counts));
  }

  private Estimate run(int levelCount, Workers workers, Consumer<Estimator> plan) {
    long start = System.nanoTime();
    Study study =
        new Study(model.flow, field.spde, outlet, levelCount, factor, seed, Numerics.CALIBRATED);
    List<Estimate.Level> found =
        Estimator.run(study, workers.backend, checkpoint, progress, plan).stream()
            .map(MonteCarlo::published)
            .toList();
    return new Estimate((System.nanoTime() - start) / 1e9, found);
  }

  private static Estimate.Level published(Estimator.Level level) {
    Tally tally = level.tally();
    boolean any = tally.terms().count() > 0;
    return new Estimate.Level(
        level.cells(),
        tally.terms().count(),
        tally.failures(),
        level.resumed(),
        any ? tally.terms().mean() : Double.NaN,
        tally.terms().variance(),
        any ? tally.values().mean() : Double.NaN,
        tally.values().variance(),
        tally.seconds() / tally.attempts(),
        tally.firstFailure());
  }

  private MonteCarlo changed(Consumer<MonteCarlo> change) {
    MonteCarlo copy = new MonteCarlo(model, field, outlet);
    copy.seed = seed;
    copy.levels = levels;
    copy.factor = factor;
    copy.checkpoint = checkpoint;
    copy.progress = progress;
    change.accept(copy);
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
