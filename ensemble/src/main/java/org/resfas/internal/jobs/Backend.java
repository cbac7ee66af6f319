package org.resfas.internal.jobs;

import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** A place where tasks run. */
public interface Backend extends AutoCloseable {
  int MOST_THREADS = 4096;

  /** Returns threads of this process, the calling one included. */
  static Backend threads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new IllegalArgumentException(
          "threads must be from 1 to " + MOST_THREADS + ", but is " + count);
    }
    return new ThreadBackend(count);
  }

  /**
   * Returns Spark's executors. An empty master is that of spark-submit, or of the running context.
   */
  static Backend spark(String master) {
    try {
      return Class.forName("org.resfas.internal.spark.SparkBackend")
          .asSubclass(Backend.class)
          .getConstructor(String.class)
          .newInstance(master);
    } catch (InvocationTargetException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IllegalArgumentException("Spark did not start: " + cause.getMessage(), cause);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new IllegalArgumentException(
          "Spark is not on the class path, or resfas was built without it; start the run with"
              + " ./resfas, or with spark-submit after 'mvn package -Pspark'",
          e);
    }
  }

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
