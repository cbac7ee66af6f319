package org.resfas.internal.runner.deck;

import java.util.function.Consumer;

/**
 * Decides what becomes of input that is doubtful, but not wrong.
 *
 * @param ignoreUnsupported whether to go on without what is not supported
 * @param warnings takes each warning, as one line
 */
public record Diagnostics(boolean ignoreUnsupported, Consumer<String> warnings) {
  /** Passes on a warning. */
  public void warn(Location where, String message) {
    warnings.accept(where.describe(message));
  }

  /** Refuses something that would change the result, or warns if the user wants to go on. */
  public void unsupported(Location where, String problem) {
    if (!ignoreUnsupported) {
      throw where.error(problem + ". Use --ignore-unsupported to go on without it");
    }
    warn(where, problem + "; going on without it");
  }
}
