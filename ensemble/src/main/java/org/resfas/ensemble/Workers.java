package org.resfas.ensemble;

import org.resfas.internal.jobs.Backend;

/** Where samples and realizations run. The choice changes no number but the times. */
public final class Workers implements AutoCloseable {

  final Backend backend;

  private Workers(Backend backend) {
    this.backend = backend;
  }

  /** Returns threads of this process, the calling one included. */
  public static Workers threads(int count) {
    return new Workers(Backend.threads(count));
  }

  /** As {@link #spark(String)}, with the master that spark-submit or the running context has. */
  public static Workers spark() {
    return spark("");
  }

  /**
   * Returns the executors of the running Spark context, or else of a new one on a master. A run
   * that Spark gives up throws {@link java.util.concurrent.RejectedExecutionException}.
   *
   * @throws IllegalArgumentException if Spark is not on the class path, or does not start
   */
  public static Workers spark(String master) {
    return new Workers(Backend.spark(master));
  }

  /** Stops a Spark context that was started for these workers. */
  @Override
  public void close() {
    backend.close();
  }
}
