package org.resfas.internal.parallel;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Daemon threads that start on demand, and have all ended when {@link #close} returns. */
public final class ThreadPool implements Executor, AutoCloseable {
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
  private final ExecutorService service = Executors.newCachedThreadPool(this::newThread);

  @Override
  public void execute(Runnable task) {
    service.execute(task);
  }

  @Override
  public void close() {
    service.shutdown();
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive() && !thread.equals(Thread.currentThread())) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private Thread newThread(Runnable work) {
    threads.removeIf(thread -> thread.getState() == Thread.State.TERMINATED);
    Thread thread = new Thread(work, "resfas-worker");
    thread.setDaemon(true);
    threads.add(thread);
    return thread;
  }
}
