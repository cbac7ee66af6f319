package org.resfas.internal.jobs;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.ThreadPool;

/** Runs tasks on the calling thread and on others, which live as long as a session. */
public record ThreadBackend(int parallelism) implements Backend {
  @Override
  public <T extends Serializable> Session<T> open(
      Job<T> job, Supplier<? extends Job.Worker<T>> local) {
    Job.Worker<T> worker = local.get();
    ThreadPool pool = new ThreadPool();
    return new Session<>() {
      @Override
      public void run(List<T> tasks, ObjIntConsumer<byte[]> finished) {
        Thread caller = Thread.currentThread();
        AtomicBoolean failed = new AtomicBoolean();
        new Team(parallelism, pool)
            .forEach(
                tasks.size(),
                place -> {
                  if (failed.get()) {
                    return;
                  }
                  try {
                    byte[] result = worker.run(tasks.get(place));
                    // An interrupted solve looks like a failed one, and must not be kept.
                    if (caller.isInterrupted()) {
                      throw new CancellationException("the run was interrupted");
                    }
                    synchronized (this) {
                      finished.accept(result, place);
                    }
                  } catch (RuntimeException | Error e) {
                    failed.set(true);
                    throw e;
                  }
                });
      }

      @Override
      public void close() {
        pool.close();
      }
    };
  }

  @Override
  public void close() {}
}
