package org.resfas.ensemble;

import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import org.resfas.internal.jobs.Backend;
import org.resfas.internal.jobs.ThreadBackend;

/** Where samples and realizations run. The choice changes no number but the times. */
public final class Workers implements AutoCloseable {
  private static final int MOST_THREADS = 4096;

  final Backend backend;

  private Workers(Backend backend) {
    this.backend = backend;
  }

  /** Returns threads of this process, the calling one included. */
  public static Workers threads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new IllegalArgumentException(
          "threads must be from 1 to " + MOST_THREADS + ", but is " + count);
    }
    return new Workers(new ThreadBackend(count));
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
    try {
      return new Workers(
          Class.forName("org.resfas.internal.spark.SparkBackend")
              .asSubclass(Backend.class)
              .getConstructor(String.class)
              .newInstance(master));
    } catch (InvocationTargetException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IllegalArgumentException("Spark did not start: " + cause.getMessage(), cause);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new IllegalArgumentException(
          "Spark is not on the class path, or resfas was built without it; start the run with"
              + " ./resfas, or with spark-submit after 'mvn package'",
          e);
    }
  }

  /** Stops a Spark context that was started for these workers. */
  @Override
  public void close() {
    backend.close();
  }
}
