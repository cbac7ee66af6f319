package org.resfas.internal.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The calling thread and some helpers from an executor. A task may call the team again.
 *
 * <p>A cycle is made of many loops that last microseconds, less than waking a thread takes, so a
 * helper spins for a moment before it returns to the executor. The caller takes every task that no
 * helper has claimed, so it never waits for the executor.
 */
public final class Team {
  /**
   * A loop body for the indices from {@code from} up to but not including {@code to}. There may be
   * none.
   */
  @FunctionalInterface
  public interface Range {
    void run(int from, int to);
  }

  /** A loop body that returns its share of a sum or maximum. */
  @FunctionalInterface
  public interface Reduction {
    double run(int from, int to);
  }

  /** A loop body that returns whether its range passes a test. */
  @FunctionalInterface
  public interface Check {
    boolean passes(int from, int to);
  }

  /** Fewer cheap items than this are not worth a thread. */
  public static final int GRAIN = 1024;

  private static final long SPIN_NANOS = 2_000_000;
  private static final int SPINS_BEFORE_YIELD = 256;

  private final int threads;
  private final Executor executor;
  private final AtomicInteger helpers = new AtomicInteger();
  private final List<Job> jobs = new CopyOnWriteArrayList<>();

  public Team(int threads, Executor executor) {
    this.threads = threads;
    this.executor = executor;
  }

  /** Returns a team of the caller alone. */
  public static Team serial() {
    return new Team(1, Runnable::run);
  }

  public int threads() {
    return threads;
  }

  /** Runs tasks 0 to count - 1, in any order, and rethrows what one of them threw. */
  public void forEach(int count, IntConsumer task) {
    if (threads == 1 || count <= 1) {
      for (int i = 0; i < count; i++) {
        task.accept(i);
      }
      return;
    }
    Job current = new Job(count, task);
    jobs.add(current);
    try {
      recruit(Math.min(threads, count) - 1);
    } catch (OutOfMemoryError noThread) {
      // Other helpers may have begun, so the job is finished before this is reported.
      helpers.decrementAndGet();
      current.failure = noThread;
    }
    current.work();
    for (int spins = 0; current.unfinished.get() > 0; spins++) {
      spins = workOnAny() ? 0 : spins;
      pause(spins);
    }
    jobs.remove(current);
    if (current.failure instanceof RuntimeException e) {
      throw e;
    } else if (current.failure instanceof Error e) {
      throw e;
    } else if (current.failure != null) {
      throw new IllegalStateException(current.failure);
    }
  }

  /** What two tasks returned. */
  public record Both<A, B>(A first, B second) {}

  /** Runs two tasks side by side, so that each fills the gaps where the other is serial. */
  public <A, B> Both<A, B> both(Supplier<A> first, Supplier<B> second) {
    List<A> a = new ArrayList<>(1);
    List<B> b = new ArrayList<>(1);
    forEach(
        2,
        task -> {
          if (task == 0) {
            a.add(first.get());
          } else {
            b.add(second.get());
          }
        });
    return new Both<>(a.get(0), b.get(0));
  }

  /** Runs a loop over items of uneven cost, handing them out in small batches. */
  public void forEachBalanced(int count, IntConsumer task) {
    int batches = Math.min(count, 16 * threads);
    forEach(
        batches,
        batch -> {
          for (int i = cut(count, batches, batch); i < cut(count, batches, batch + 1); i++) {
            task.accept(i);
          }
        });
  }

  /** Runs a loop over cheap items. */
  public void forRanges(int count, Range body) {
    forRanges(count, GRAIN, body);
  }

  /** Runs a loop in {@link Tiles}. A thread gets at least {@code grain} items. */
  public void forRanges(int count, int grain, Range body) {
    forPieces(count, grain, Tiles.ascending(body));
  }

  /** Calls the body once for each thread's piece of a loop, as one with a workspace needs. */
  public void forPieces(int count, int grain, Range body) {
    int pieces = pieces(count, grain);
    forEach(pieces, i -> body.run(cut(count, pieces, i), cut(count, pieces, i + 1)));
  }

  public double sum(int count, Reduction body) {
    return sum(count, GRAIN, body);
  }

  public double sum(int count, int grain, Reduction body) {
    double sum = 0;
    for (double share : shares(count, grain, body)) {
      sum += share;
    }
    return sum;
  }

  public double max(int count, Reduction body) {
    double max = Double.NEGATIVE_INFINITY;
    for (double share : shares(count, GRAIN, body)) {
      max = Math.max(max, share);
    }
    return max;
  }

  /** Returns whether every range passes. One that fails does not stop the others. */
  public boolean all(int count, Check body) {
    return sum(count, (from, to) -> body.passes(from, to) ? 0 : 1) == 0;
  }

  /** Returns the number of pieces that a loop is cut into. */
  public int pieces(int count, int grain) {
    return Math.max(1, Math.min(threads, count / grain));
  }

  /** Returns the first index of a piece. */
  public static int cut(int count, int pieces, int piece) {
    return (int) ((long) count * piece / pieces);
  }

  private double[] shares(int count, int grain, Reduction body) {
    int pieces = pieces(count, grain);
    double[] shares = new double[pieces];
    forEach(pieces, i -> shares[i] = body.run(cut(count, pieces, i), cut(count, pieces, i + 1)));
    return shares;
  }

  private void recruit(int wanted) {
    for (int missing = wanted - helpers.get(); missing > 0; missing--) {
      if (helpers.getAndUpdate(present -> present < wanted ? present + 1 : present) >= wanted) {
        return;
      }
      Thread caller = Thread.currentThread();
      try {
        executor.execute(() -> help(caller));
      } catch (RejectedExecutionException e) {
        helpers.decrementAndGet();
        return;
      }
    }
  }

  private void help(Thread caller) {
    // An executor may run the task on the caller, who has nothing to wait for.
    long deadline = System.nanoTime() + (caller.equals(Thread.currentThread()) ? 0 : SPIN_NANOS);
    for (int spins = 0; System.nanoTime() - deadline < 0; spins++) {
      if (workOnAny()) {
        deadline = System.nanoTime() + SPIN_NANOS;
        spins = 0;
      }
      pause(spins);
    }
    helpers.decrementAndGet();
  }

  private boolean workOnAny() {
    boolean worked = false;
    for (Job job : jobs) {
      worked |= job.work();
    }
    return worked;
  }

  private static void pause(int spins) {
    if (spins < SPINS_BEFORE_YIELD) {
      Thread.onSpinWait();
    } else {
      yieldCore();
    }
  }

  // With more threads than cores, the thread that we wait for needs ours.
  @SuppressWarnings("ThreadPriorityCheck")
  private static void yieldCore() {
    Thread.yield();
  }

  private static final class Job {
    private final int count;
    private final IntConsumer task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger unfinished;
    private volatile @Nullable Throwable failure;

    Job(int count, IntConsumer task) {
      this.count = count;
      this.task = task;
      unfinished = new AtomicInteger(count);
    }

    /** Returns whether there was anything left to do. */
    boolean work() {
      boolean worked = false;
      for (int i; next.get() < count && (i = next.getAndIncrement()) < count; worked = true) {
        try {
          task.accept(i);
        } catch (Throwable e) {
          failure = e;
        } finally {
          unfinished.decrementAndGet();
        }
      }
      return worked;
    }
  }
}
