package org.resfas.internal.jobs;

import java.io.Serializable;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** A place where tasks run. */
public interface Backend extends AutoCloseable {
  /** A job's stay there. Each process sets the job up once. */
  interface Session<T> extends AutoCloseable {
    /** Runs tasks, and hands over each result with its task's place: once, and one at a time. */
    void run(List<T> tasks, ObjIntConsumer<byte[]> finished);

    @Override
    void close();
  }

  /**
   * Starts a session.
   *
   * @param local gives the job's worker in this process, which the caller closes
   */
  <T extends Serializable> Session<T> open(Job<T> job, Supplier<? extends Job.Worker<T>> local);

  /** Returns how many tasks can run at once. */
  int parallelism();

  @Override
  void close();
}
