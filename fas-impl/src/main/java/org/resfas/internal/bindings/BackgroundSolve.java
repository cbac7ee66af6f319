package org.resfas.internal.bindings;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Monitor;

/** A solve on a thread of its own, since Octave heeds Ctrl-C only between its calls into Java. */
public final class BackgroundSolve {
  private static final long POLL_MILLIS = 100;

  private final FutureTask<Answer> task;

  public BackgroundSolve(
      MatrixHandle handle, double[] b, double[] firstGuess, String changes, boolean transposed) {
    task = new FutureTask<>(() -> handle.solve(b, firstGuess, changes, transposed, Monitor.NONE));
    Thread thread = new Thread(task, "resfas-solve");
    thread.setDaemon(true);
    thread.start();
  }

  /** Octave passes a vector of one entry as a number. */
  public BackgroundSolve(
      MatrixHandle handle, double b, double firstGuess, String changes, boolean transposed) {
    this(handle, new double[] {b}, new double[] {firstGuess}, changes, transposed);
  }

  /** Waits a moment, and returns the answer or null. It throws what the solve threw. */
  public @Nullable Answer poll() throws Throwable {
    try {
      return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return null;
    } catch (ExecutionException e) {
      throw e.getCause() == null ? e : e.getCause();
    }
  }

  /** Ends the solve after its present iteration, if it is still running. */
  public void cancel() {
    task.cancel(true);
  }
}
