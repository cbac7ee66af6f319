package org.resfas.internal.montecarlo;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.jobs.Backend;
import org.resfas.internal.jobs.Checkpoint;
import org.resfas.internal.jobs.Ledger;
import org.resfas.internal.jobs.Provenance;
import org.resfas.internal.sampling.Numerics;
import org.resfas.internal.sampling.Sampler;
import org.resfas.internal.sampling.Study;

/**
 * Estimates E[Q_0] = E[Q_L] + the sum of E[Q_l - Q_l+1]. Batches and the order in which they are
 * added depend on the study alone, so any workers, and any resumed run, give the same numbers.
 */
public final class Estimator {
  /** A level at the end, and how many of its samples came from the checkpoint. */
  public record Level(int cells, Tally tally, long resumed) {}

  private static final int PILOT_SAMPLES = 20;

  /** Counts grow by at most this factor at a time, since early variances are rough. */
  private static final int GROWTH = 8;

  /** About half a second. */
  private static final double BATCH_WORK = 5e8;

  private static final int LARGEST_BATCH = 2048;
  private static final int BATCHES_AT_ONCE = 10_000;

  private final Sampler sampler;
  private final Ledger<Batch> ledger;
  private final DoubleConsumer progress;
  private final Tally[] tallies;
  private final long[] resumed;
  private double workDone;

  private Estimator(Sampler sampler, Ledger<Batch> ledger, DoubleConsumer progress) {
    this.sampler = sampler;
    this.ledger = ledger;
    this.progress = progress;
    tallies = new Tally[sampler.levelCount()];
    Arrays.fill(tallies, Tally.NONE);
    resumed = new long[tallies.length];
  }

  /** Sets a study up, samples as a plan says, and returns the levels, finest first. */
  public static List<Level> run(
      Study study,
      Backend backend,
      @Nullable Path file,
      DoubleConsumer progress,
      Consumer<Estimator> plan) {
    try (Checkpoint checkpoint = Checkpoint.open(file)) {
      SamplingJob job =
          new SamplingJob(checkpoint.hasFirstVersion() ? study.with(Numerics.BRICKS) : study);
      try (SamplingJob.Started local = job.start();
          Backend.Session<Batch> session = backend.open(job, () -> local)) {
        Provenance provenance = local.sampler.provenance();
        checkpoint.claim(provenance, List.of(provenance.problem()));
        Estimator estimator =
            new Estimator(local.sampler, new Ledger<>(session, checkpoint, Batch::key), progress);
        plan.accept(estimator);
        return IntStream.range(0, estimator.tallies.length).mapToObj(estimator::level).toList();
      }
    }
  }

  /** Draws exactly so many samples on each level. */
  public void drawExactly(long[] counts) {
    if (counts.length != tallies.length) {
      throw new IllegalArgumentException(
          counts.length
              + " sample counts were given, but the grid has room for only "
              + tallies.length
              + " levels");
    }
    drawUpTo(counts, counts);
  }

  /** Samples until the estimate's variance meets a target, or most samples of a level fail. */
  public void drawUntil(double meanSquareError) {
    long[] counts = new long[tallies.length];
    Arrays.fill(counts, PILOT_SAMPLES);
    drawUpTo(counts, counts);
    while (Arrays.stream(tallies).allMatch(tally -> tally.failures() <= tally.terms().count())
        && Double.isFinite(variance())
        && variance() > meanSquareError) {
      long[] wanted = cheapestCounts(meanSquareError);
      Arrays.setAll(counts, l -> Math.min(wanted[l], GROWTH * counts[l]));
      drawUpTo(counts, wanted);
    }
  }

  private double variance() {
    return Arrays.stream(tallies).mapToDouble(t -> t.terms().variance() / t.terms().count()).sum();
  }

  /** The least work meets the target with counts in proportion to sqrt(variance / work). */
  private long[] cheapestCounts(double meanSquareError) {
    double total = 0;
    for (int l = 0; l < tallies.length; l++) {
      total += Math.sqrt(tallies[l].terms().variance() * sampler.work(l));
    }
    long[] counts = new long[tallies.length];
    for (int l = 0; l < tallies.length; l++) {
      double good =
          Math.sqrt(tallies[l].terms().variance() / sampler.work(l)) * total / meanSquareError;
      counts[l] = Math.max(tallies[l].attempts(), (long) (good + 1 + tallies[l].failures()));
    }
    return counts;
  }

  private void drawUpTo(long[] counts, long[] expected) {
    double work =
        IntStream.range(0, counts.length).mapToDouble(l -> expected[l] * sampler.work(l)).sum();
    for (List<Batch> batches = next(counts); !batches.isEmpty(); batches = next(counts)) {
      List<Ledger.Entry> entries =
          ledger.run(
              batches,
              batch -> {
                workDone += batch.count() * sampler.work(batch.level());
                progress.accept(Math.min(1, workDone / work));
              });
      for (int k = 0; k < batches.size(); k++) {
        int level = batches.get(k).level();
        tallies[level] = tallies[level].plus(Tally.decode(entries.get(k).result()));
        resumed[level] += entries.get(k).resumed() ? batches.get(k).count() : 0;
      }
    }
  }

  /** Batches end at multiples of their size, so that a run to another target meets them again. */
  private List<Batch> next(long[] counts) {
    List<Batch> batches = new ArrayList<>();
    for (int l = 0; l < tallies.length; l++) {
      int size =
          Integer.highestOneBit((int) Math.min(LARGEST_BATCH, 1 + BATCH_WORK / sampler.work(l)));
      long first = tallies[l].attempts();
      while (first < counts[l] && batches.size() < BATCHES_AT_ONCE) {
        int count = (int) Math.min(counts[l] - first, size - first % size);
        batches.add(new Batch(l, first, count));
        first += count;
      }
    }
    return batches;
  }

  private Level level(int level) {
    return new Level(sampler.cellCount(level), tallies[level], resumed[level]);
  }
}
