package org.resfas.internal.input;

import java.util.Locale;
import java.util.Optional;

/** Refuses work that cannot fit into memory, before it starts. */
public final class Heap {
  /** What a user can do about a heap that is too small. */
  public static final String ADVICE = "JAVA_OPTS=-Xmx... sets another limit";

  private Heap() {}

  /** Returns why something does not fit, or nothing if it does. */
  public static Optional<String> shortage(double bytes, String what) {
    long limit = Runtime.getRuntime().maxMemory();
    return bytes <= (double) limit
        ? Optional.empty()
        : Optional.of(
            what
                + " would need about "
                + size(bytes)
                + " of memory, but the heap is limited to "
                + size((double) limit)
                + " ("
                + ADVICE
                + ")");
  }

  /** Throws an {@link InputException} if something does not fit. */
  public static void require(double bytes, String what) {
    shortage(bytes, what)
        .ifPresent(
            reason -> {
              throw new InputException(reason);
            });
  }

  private static String size(double bytes) {
    return bytes < 0x1p30
        ? String.format(Locale.ROOT, "%.0f MiB", bytes / 0x1p20)
        : String.format(Locale.ROOT, bytes < 0x1p70 ? "%,.1f GiB" : "%.1e GiB", bytes / 0x1p30);
  }
}
