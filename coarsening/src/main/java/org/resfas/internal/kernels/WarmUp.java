package org.resfas.internal.kernels;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.log.Log;

/**
 * Gets the vector kernels compiled, once for each JVM. It runs them on a small {@link
 * Microbenchmark}, in short rounds on the solver's own thread, until each is about as fast as its
 * scalar twin.
 */
final class WarmUp {
  static final WarmUp INSTANCE = new WarmUp();

  private static final Log LOG = Log.of(WarmUp.class);
  private static final String MODULE = "jdk.incubator.vector";

  /** Compiling takes about a second of a core, so a run that is shorter than that goes without. */
  private static final long ROWS_BEFORE_START = 30_000_000;

  private static final long ROWS_BETWEEN_ROUNDS = 1_000_000;

  /** A JVM with no optimising compiler never gets there. */
  private static final long MOST_NANOS = 5_000_000_000L;

  private static final long PAUSE_NANOS = 2_000_000;

  private final AtomicLong rowsUntilRound = new AtomicLong(ROWS_BEFORE_START);
  private final ReentrantLock lock = new ReentrantLock();
  private volatile Kernels fastest = ScalarKernels.INSTANCE;
  private volatile boolean over;
  private @Nullable Microbenchmark benchmark;
  private long spentNanos;

  private WarmUp() {}

  Kernels fastest() {
    return fastest;
  }

  /** Counts work of the scalar kernels, and runs a round when one is due. */
  void credit(long rows) {
    if (!over && rowsUntilRound.addAndGet(-rows) <= 0 && lock.tryLock()) {
      try {
        round();
        rowsUntilRound.set(ROWS_BETWEEN_ROUNDS);
      } finally {
        lock.unlock();
      }
    }
  }

  void finish() {
    lock.lock();
    try {
      for (round(); !over && !Thread.currentThread().isInterrupted(); round()) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    } finally {
      lock.unlock();
    }
  }

  private void round() {
    if (over) {
      return;
    }
    long start = System.nanoTime();
    benchmark = benchmark == null ? load() : benchmark;
    if (benchmark != null && benchmark.keepsUp()) {
      fastest = benchmark.candidate();
      end("the vector kernels are compiled");
    }
    spentNanos += System.nanoTime() - start;
    if (!over && spentNanos > MOST_NANOS) {
      end("the vector kernels stay unused, since the JIT did not make them fast");
    }
  }

  private @Nullable Microbenchmark load() {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      end("the vector kernels need --add-modules " + MODULE);
      return null;
    }
    try {
      String name = WarmUp.class.getPackageName() + ".VectorKernels";
      return new Microbenchmark(
          Class.forName(name).asSubclass(Kernels.class).getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError e) {
      end("the vector kernels cannot run here: " + (e.getCause() == null ? e : e.getCause()));
      return null;
    }
  }

  private void end(String reason) {
    LOG.debug("Kernels: {}", reason);
    benchmark = null;
    over = true;
  }
}
