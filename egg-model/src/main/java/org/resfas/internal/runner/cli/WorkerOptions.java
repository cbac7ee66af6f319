package org.resfas.internal.runner.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.ensemble.Workers;
import org.resfas.internal.input.InputException;
import org.resfas.internal.jobs.Backend;
import picocli.CommandLine.Option;

/** Where the many solves of mlmc, ensemble and optimize run, and where they are kept. */
final class WorkerOptions {
  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run on Apache Spark, such as local[4] or spark://HOST:7077.")
  @Nullable String master;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Keep finished work in a file, and resume from it.")
  @Nullable Path checkpoint;

  /** Starts the workers, runs something on them, and stops them. */
  <T> T run(@Nullable Integer threads, Function<Workers, T> work) {
    return explained(
        () -> {
          try (Workers workers = start(threads, Workers::spark, Workers::threads)) {
            return work.apply(workers);
          }
        });
  }

  /** The same, for work that the public API has no name for. */
  <T> T runJob(@Nullable Integer threads, Function<Backend, T> work) {
    return explained(
        () -> {
          try (Backend backend = start(threads, Backend::spark, Backend::threads)) {
            return work.apply(backend);
          }
        });
  }

  private static <T> T explained(Supplier<T> work) {
    try {
      return work.get();
    } catch (UncheckedIOException e) {
      throw InputException.of(String.valueOf(e.getMessage()), Objects.requireNonNull(e.getCause()));
    } catch (RejectedExecutionException e) {
      throw new InputException(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private <W> W start(@Nullable Integer threads, Function<String, W> spark, IntFunction<W> local) {
    return master != null || Boolean.getBoolean("SPARK_SUBMIT")
        ? spark.apply(Objects.requireNonNullElse(master, ""))
        : local.apply(
            Objects.requireNonNullElse(threads, Runtime.getRuntime().availableProcessors()));
  }
}
