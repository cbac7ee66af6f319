package org.resfas.internal.jobs;

import java.util.Map;
import java.util.Set;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;

/** Solver options as a checkpoint knows them: by what they mean, not by how they were typed. */
public final class Settings {
  /** These change how long a solve takes or may take, and not its answer. */
  private static final Set<Option<?>> UNRECORDED =
      Set.of(Option.THREADS, Option.KERNELS, Option.MAX_SECONDS);

  private Settings() {}

  /** Adds the options that differ from their defaults. */
  public static Fingerprint addTo(Fingerprint print, Map<String, String> settings) {
    SolverOptions options = SolverOptions.fromMap(settings);
    // The runner sets such an absolute tolerance along with any relative one.
    boolean implied =
        options.get(Option.ABSOLUTE_TOLERANCE)
            <= Math.min(1e-10, options.get(Option.TOLERANCE) / 100);
    Option.all().stream()
        .filter(
            option ->
                !UNRECORDED.contains(option)
                    && !(implied && option.equals(Option.ABSOLUTE_TOLERANCE)))
        .filter(option -> !options.get(option).equals(SolverOptions.defaults().get(option)))
        .map(option -> option.key() + "=" + options.get(option))
        .sorted()
        .forEach(print::add);
    return print;
  }
}
