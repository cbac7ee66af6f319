package org.resfas.internal.bindings;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Monitor;

/** A monitor made of a host's functions. Iterates are copied only for a host that wants them. */
public final class HostMonitor implements Monitor {
  private final BooleanSupplier cancelled;
  private final @Nullable Consumer<double[]> iterates;

  public HostMonitor(BooleanSupplier cancelled, @Nullable Consumer<double[]> iterates) {
    this.cancelled = cancelled;
    this.iterates = iterates;
  }

  @Override
  public void onIteration(int iteration, double relativeResidual) {}

  @Override
  public void onIterate(int iteration, Supplier<double[]> x) {
    if (iterates != null) {
      iterates.accept(x.get());
    }
  }

  @Override
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }
}
