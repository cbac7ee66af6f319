package org.resfas.internal.jobs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.resfas.api.Status;

/** Runs only those tasks that a checkpoint lacks, and enters each result as it arrives. */
public record Ledger<T>(
    Backend.Session<T> session, Checkpoint checkpoint, Function<T, String> key) {
  /** A task's result, and whether an earlier run found it. */
  public record Entry(byte[] result, boolean resumed) {}

  /** Returns the entries in the order of the tasks, and tells of each task once it is done. */
  public List<Entry> run(List<T> tasks, Consumer<T> done) {
    Entry[] entries = new Entry[tasks.size()];
    List<String> keys = tasks.stream().map(key).toList();
    List<Integer> missing = new ArrayList<>();
    for (int place = 0; place < entries.length; place++) {
      Optional<byte[]> kept = checkpoint.find(keys.get(place)).filter(Ledger::isFinal);
      if (kept.isPresent()) {
        entries[place] = new Entry(kept.get(), true);
        done.accept(tasks.get(place));
      } else {
        missing.add(place);
      }
    }
    if (!missing.isEmpty()) {
      session.run(
          missing.stream().map(tasks::get).toList(),
          (result, k) -> {
            int place = missing.get(k);
            checkpoint.add(keys.get(place), result);
            entries[place] = new Entry(result, false);
            done.accept(tasks.get(place));
          });
    }
    return List.of(entries);
  }

  /** A solve that ran out of time, or was cancelled, says nothing about the next attempt. */
  private static boolean isFinal(byte[] result) {
    String text = Bytes.decode(result).text();
    return Stream.of(Status.TIME_LIMIT, Status.CANCELLED)
        .noneMatch(status -> text.startsWith(status + " "));
  }
}
