package org.resfas.internal.jobs;

import java.io.Serializable;

/** What a process needs to set itself up for tasks. Results are bytes, which can be stored. */
public interface Job<T extends Serializable> extends Serializable {
  /** A job that is set up. Several threads may run tasks on it at once. */
  interface Worker<T> extends AutoCloseable {
    byte[] run(T task);

    @Override
    void close();
  }

  Worker<T> start();
}
