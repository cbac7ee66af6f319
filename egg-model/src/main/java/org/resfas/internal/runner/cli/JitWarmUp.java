package org.resfas.internal.runner.cli;

import java.util.List;
import org.resfas.api.Monitor;
import org.resfas.api.Option;
import org.resfas.api.Problem;
import org.resfas.api.SolverOptions;
import org.resfas.internal.runner.output.Progress;
import org.resfas.internal.runner.solve.Run;

/** Untimed runs that get the solver compiled, so that the times which follow are a warm JVM's. */
final class JitWarmUp {
  private static final int ROUNDS = 100;
  private static final double SECONDS = 8;

  /** These reach all of a method's code, and leave the time to the other methods. */
  private static final int ITERATIONS = 5;

  private JitWarmUp() {}

  /**
   * Runs the methods in turn, since otherwise the first would pay for compiling what they share.
   */
  static void run(List<Method> methods, Problem problem, SolverOptions options) {
    SolverOptions brief =
        options.with(Option.MAX_SECONDS, SECONDS).with(Option.MAX_ITERATIONS, ITERATIONS);
    double seconds = 0;
    try (Progress progress = new Progress("warm-up")) {
      for (int round = 0; round < ROUNDS && seconds < SECONDS; round++) {
        // Most rounds do all their pieces on this thread, which leaves a core to the compiler.
        SolverOptions now = round % 4 == 0 ? brief : brief.withExecutor(Runnable::run);
        for (Method method : methods) {
          seconds += Run.of(method.toString(), problem, now, Monitor.NONE, false).seconds();
          progress.update(Math.max(seconds / SECONDS, (double) round / ROUNDS), "");
        }
      }
    }
  }
}
