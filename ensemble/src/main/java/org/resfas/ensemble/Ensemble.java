package org.resfas.ensemble;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.api.SolverOptions;
import org.resfas.internal.jobs.Backend;
import org.resfas.internal.jobs.Checkpoint;
import org.resfas.internal.jobs.Fingerprint;
import org.resfas.internal.jobs.Job;
import org.resfas.internal.jobs.Ledger;
import org.resfas.internal.realizations.Outcome;
import org.resfas.internal.realizations.RealizationJob;
import org.resfas.internal.sampling.Flow;

/**
 * Solves many realizations of one model. Each process sets the solver up once, on the base model. A
 * realization that is not the base times one factor for each cell, or does not converge there, gets
 * a set-up of its own. Immutable: each {@code with} method returns a new ensemble.
 */
public final class Ensemble {
  /** Only so many realizations for each worker are in memory at once. */
  private static final int QUEUED = 4;

  private final RealizationJob job;
  private final @Nullable Path checkpoint;
  private final DoubleConsumer progress;

  private Ensemble(RealizationJob job, @Nullable Path checkpoint, DoubleConsumer progress) {
    this.job = job;
    this.checkpoint = checkpoint;
    this.progress = progress;
  }

  /** Makes an ensemble that is solved by "fas" with its default options. */
  public static Ensemble of(FlowModel base) {
    return new Ensemble(new RealizationJob(base.flow, "fas", Map.of()), null, share -> {});
  }

  /**
   * Sets the provider, and options as {@link SolverOptions#fromMap} reads them. Each solve has one
   * thread and no refresh, so that it depends on no other.
   */
  public Ensemble withSolver(String method, Map<String, String> options) {
    SolverOptions.fromMap(options);
    Map<String, String> kept = new HashMap<>(options);
    kept.remove("threads");
    return new Ensemble(
        new RealizationJob(job.base(), method, Map.copyOf(kept)), checkpoint, progress);
  }

  /** As {@link MonteCarlo#withCheckpoint}. Realizations are known by content, not by place. */
  public Ensemble withCheckpoint(Path file) {
    return new Ensemble(job, file, progress);
  }

  /** As {@link MonteCarlo#withProgress}. */
  public Ensemble withProgress(DoubleConsumer listener) {
    return new Ensemble(job, checkpoint, listener);
  }

  /**
   * Solves realizations on the cells of the base. They are fetched in order, on the calling thread,
   * a few at a time. One whose supplier throws gets the row {@code BAD_INPUT}, and the others go
   * on.
   */
  public EnsembleResult solve(List<? extends Supplier<FlowModel>> realizations, Workers workers) {
    EnsembleResult result = new EnsembleResult(job.base().cellCount());
    AtomicReference<Job.Worker<Flow>> local = new AtomicReference<>();
    AtomicInteger done = new AtomicInteger();
    Runnable step = () -> progress.accept((double) done.incrementAndGet() / realizations.size());
    try (Checkpoint file = Checkpoint.open(checkpoint);
        Backend.Session<Flow> session =
            workers.backend.open(job, () -> local.updateAndGet(none -> job.start()))) {
      file.claim(job.provenance(), file.hasFirstVersion() ? job.firstFingerprints() : List.of());
      Ledger<Flow> ledger =
          new Ledger<>(session, file, flow -> flow.addTo(new Fingerprint()).hex());
      for (int from = 0, to; from < realizations.size(); from = to) {
        to = Math.min(realizations.size(), from + QUEUED * workers.backend.parallelism());
        solveSome(realizations.subList(from, to), ledger, step, result);
      }
    } finally {
      if (local.get() != null) {
        local.get().close();
      }
    }
    return result;
  }

  private void solveSome(
      List<? extends Supplier<FlowModel>> realizations,
      Ledger<Flow> ledger,
      Runnable step,
      EnsembleResult result) {
    List<Flow> flows = new ArrayList<>();
    Map<Integer, Outcome> refusals = new HashMap<>();
    for (int place = 0; place < realizations.size(); place++) {
      try {
        flows.add(checked(realizations.get(place).get().flow));
      } catch (RuntimeException bad) {
        refusals.put(place, Outcome.refused(bad));
        step.run();
      }
    }
    Iterator<Ledger.Entry> entries = ledger.run(flows, flow -> step.run()).iterator();
    for (int place = 0; place < realizations.size(); place++) {
      Outcome refusal = refusals.get(place);
      if (refusal != null) {
        result.add(refusal, false);
      } else {
        Ledger.Entry entry = entries.next();
        result.add(Outcome.decode(entry.result()), entry.resumed());
      }
    }
  }

  private Flow checked(Flow flow) {
    if (flow.cellCount() != job.base().cellCount()) {
      throw new IllegalArgumentException(
          "it has " + flow.cellCount() + " cells, but the base has " + job.base().cellCount());
    }
    return flow;
  }
}
