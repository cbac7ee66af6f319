package org.resfas.internal.spark;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.broadcast.Broadcast;
import org.resfas.internal.jobs.Job;
import scala.Function2;
import scala.collection.Iterator;

/** What an executor runs. It sets a job up at its first task, and keeps that for the others. */
final class ExecutorTask<T extends Serializable>
    implements Function2<TaskContext, Iterator<byte[]>, byte[]>, Serializable {
  private static final long serialVersionUID = 1;

  /**
   * Executors do not hear of a job's end. Workers hold no threads, so old ones are just dropped.
   */
  private static final int KEPT_JOBS = 2;

  private static final Map<UUID, Job.Worker<?>> WORKERS = new LinkedHashMap<>();

  private final UUID id;
  private final Broadcast<byte[]> job;

  ExecutorTask(UUID id, Broadcast<byte[]> job) {
    this.id = id;
    this.job = job;
  }

  @Override
  public byte[] apply(TaskContext context, Iterator<byte[]> tasks) {
    Parcel parcel = Packed.open(tasks.next());
    byte[] result = worker().run(Packed.open(parcel.contents()));
    // An interrupted solve looks like a failed one, and must not be kept.
    if (Thread.currentThread().isInterrupted()) {
      throw new TaskKilledException("interrupted");
    }
    return result;
  }

  @SuppressWarnings("unchecked") // An id belongs to one job.
  private Job.Worker<T> worker() {
    synchronized (WORKERS) {
      if (!WORKERS.containsKey(id) && WORKERS.size() == KEPT_JOBS) {
        WORKERS.remove(WORKERS.keySet().iterator().next());
      }
      return (Job.Worker<T>)
          WORKERS.computeIfAbsent(id, missing -> Packed.<Job<T>>open(job.value()).start());
    }
  }
}
