package org.resfas.internal.runner.cli;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.resfas.ensemble.Workers;
import org.resfas.internal.runner.InputException;
import picocli.CommandLine.Option;

/** Where the many solves of mlmc and ensemble run, and where they are kept. */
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
    try (Workers workers = start(threads)) {
      return work.apply(workers);
    } catch (UncheckedIOException e) {
      throw InputException.of(String.valueOf(e.getMessage()), Objects.requireNonNull(e.getCause()));
    } catch (RejectedExecutionException e) {
      throw new InputException(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
  }

  private Workers start(@Nullable Integer threads) {
    if (master != null) {
      return Workers.spark(master);
    }
    return Boolean.getBoolean("SPARK_SUBMIT")
        ? Workers.spark()
        : Workers.threads(
            Objects.requireNonNullElse(threads, Runtime.getRuntime().availableProcessors()));
  }
}
