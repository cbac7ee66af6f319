package org.resfas.internal.bindings;

import org.resfas.api.Monitor;

/** Asks a host's monitor whether to cancel, but only ten times a second. For one thread. */
public final class SparingMonitor implements Monitor {
  private static final long NANOS_BETWEEN = 100_000_000;

  private final Monitor host;
  private long asked = System.nanoTime();
  private boolean cancelled;

  public SparingMonitor(Monitor host) {
    this.host = host;
  }

  @Override
  public void onIteration(int iteration, double relativeResidual) {}

  @Override
  public boolean isCancelled() {
    if (!cancelled && System.nanoTime() - asked >= NANOS_BETWEEN) {
      asked = System.nanoTime();
      cancelled = host.isCancelled();
    }
    return cancelled;
  }
}
