package org.resfas.internal.montecarlo;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.resfas.internal.jobs.Job;
import org.resfas.internal.sampling.Sampler;
import org.resfas.internal.sampling.Study;

/** Takes batches to their tallies. */
record SamplingJob(Study study) implements Job<Batch> {
  @Override
  public Started start() {
    return new Started(new Sampler(study));
  }

  static final class Started implements Worker<Batch> {
    final Sampler sampler;
    private final Queue<Sampler.Workspace> idle = new ConcurrentLinkedQueue<>();

    private Started(Sampler sampler) {
      this.sampler = sampler;
    }

    @Override
    public byte[] run(Batch batch) {
      Sampler.Workspace workspace =
          Objects.requireNonNullElseGet(idle.poll(), () -> sampler.new Workspace());
      Tally tally = Tally.NONE;
      for (long index = batch.first(); index < batch.first() + batch.count(); index++) {
        long start = System.nanoTime();
        try {
          tally = tally.plus(Tally.of(workspace.sample(batch.level(), index), since(start)));
        } catch (ArithmeticException e) {
          tally =
              tally.plus(Tally.failure("sample " + index + ": " + e.getMessage(), since(start)));
          // What a failure left in the work arrays must not reach the next sample.
          workspace = sampler.new Workspace();
        }
      }
      idle.add(workspace);
      return tally.encode();
    }

    @Override
    public void close() {
      sampler.close();
    }

    private static double since(long start) {
      return (System.nanoTime() - start) / 1e9;
    }
  }
}
