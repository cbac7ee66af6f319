package org.resfas.internal.runner.forecast;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.deck.Realization;
import org.resfas.internal.input.InputException;
import org.resfas.internal.jobs.Backend;
import org.resfas.internal.jobs.Checkpoint;
import org.resfas.internal.jobs.Job;
import org.resfas.internal.jobs.Ledger;
import org.resfas.internal.runner.solve.SummaryColumn;

/**
 * The curves of many realizations.
 *
 * @param times those of the report steps
 */
public record Forecast(List<SummaryColumn> curves, double[] times, List<Member> members) {
  /**
   * The percentiles that are shown. P10 is the low case: a tenth of the realizations lie below it.
   */
  public static final List<Integer> PERCENTILES = List.of(10, 50, 90);

  /** Only so many realizations for each worker are in memory at once. */
  private static final int QUEUED = 8;

  /**
   * Runs realizations, which are fetched a few at a time. One that fails loses no other.
   *
   * @param local the job's worker in this process
   */
  public static List<Member> run(
      ForecastJob job,
      Job.Worker<Realization> local,
      List<Supplier<Realization>> realizations,
      Backend backend,
      @Nullable Path checkpoint,
      Runnable done) {
    List<Member> members = new ArrayList<>();
    try (Checkpoint file = Checkpoint.open(checkpoint);
        Backend.Session<Realization> session = backend.open(job, () -> local)) {
      file.claim(job.provenance(), List.of());
      Ledger<Realization> ledger = new Ledger<>(session, file, ForecastJob::key);
      while (members.size() < realizations.size()) {
        int end = Math.min(realizations.size(), members.size() + QUEUED * backend.parallelism());
        members.addAll(runSome(realizations.subList(members.size(), end), ledger, done));
      }
    }
    return members;
  }

  private static List<Member> runSome(
      List<Supplier<Realization>> realizations, Ledger<Realization> ledger, Runnable done) {
    List<Realization> tasks = new ArrayList<>();
    Map<Integer, Member> refusals = new TreeMap<>();
    for (int place = 0; place < realizations.size(); place++) {
      try {
        tasks.add(realizations.get(place).get());
      } catch (InputException bad) {
        refusals.put(place, Member.refused(bad));
        done.run();
      }
    }
    List<Member> members =
        new ArrayList<>(
            ledger.run(tasks, task -> done.run()).stream().map(Member::decode).toList());
    refusals.forEach(members::add);
    return members;
  }

  /** Returns how many realizations have an answer. */
  public long converged() {
    return members.stream().filter(Member::converged).count();
  }

  /** Returns how many of those an earlier release made. */
  public long outdated() {
    return members.stream().filter(member -> member.converged() && member.outdated()).count();
  }

  /** Returns a curve's percentile at each report step, linear between the sorted realizations. */
  public double[] percentile(int curve, int percent) {
    double[] result = new double[times.length];
    for (int step = 0; step < times.length; step++) {
      int at = curve * times.length + step;
      double[] sorted =
          members.stream()
              .filter(Member::converged)
              .mapToDouble(member -> member.values()[at])
              .sorted()
              .toArray();
      double rank = percent / 100.0 * (sorted.length - 1);
      result[step] =
          sorted.length == 0
              ? Double.NaN
              : sorted[(int) rank]
                  + (rank - (int) rank) * (sorted[(int) Math.ceil(rank)] - sorted[(int) rank]);
    }
    return result;
  }

  /** Returns the last value of a curve in one realization; NaN unless it converged. */
  public double last(int curve, Member member) {
    return member.converged() ? member.values()[(curve + 1) * times.length - 1] : Double.NaN;
  }
}
