package org.resfas.internal.realizations;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.jobs.Fingerprint;
import org.resfas.internal.jobs.Job;
import org.resfas.internal.jobs.Provenance;
import org.resfas.internal.jobs.Settings;
import org.resfas.internal.sampling.Flow;

/** Takes realizations of a base model to their {@link Outcome}s. */
public record RealizationJob(Flow base, String method, Map<String, String> settings)
    implements Job<Flow> {
  /** Ratios that agree to this are taken as equal; it lies far below the solver's tolerance. */
  private static final double ROUNDING = 1e-12;

  /**
   * A converged result is right to the tolerance, whichever solver found it, so it needs no probes.
   */
  public Provenance provenance() {
    return new Provenance(Settings.addTo(model(), settings).hex(), "steady-1");
  }

  /** Version 1 knew options as they were typed: as now, or without those that mean nothing. */
  public List<String> firstFingerprints() {
    String same = meaning(settings);
    Map<String, String> unlimited = new TreeMap<>(settings);
    unlimited.remove(Option.MAX_SECONDS.key());
    return Stream.of(settings, unlimited, Map.<String, String>of())
        .filter(typed -> meaning(typed).equals(same))
        .map(
            typed -> {
              Fingerprint print = model();
              new TreeMap<>(typed).forEach((key, value) -> print.add(key).add(value));
              return print.hex();
            })
        .toList();
  }

  private static String meaning(Map<String, String> typed) {
    return Settings.addTo(new Fingerprint(), typed).hex();
  }

  private Fingerprint model() {
    return base.addTo(new Fingerprint().add("ensemble").add(method));
  }

  @Override
  public Worker<Flow> start() {
    SolverOptions options =
        SolverOptions.fromMap(settings).with(Option.THREADS, 1).with(Option.REFRESH, false);
    SolverProvider provider = SolverProvider.named(method);
    Problem problem = base.problem();
    PressureSolver shared = provider.setUp(problem, options);
    return new Worker<>() {
      @Override
      public byte[] run(Flow realization) {
        long start = System.nanoTime();
        try {
          Result result =
              mobilities(realization)
                  .map(mobilities -> shared.solve(problem.withMobilities(mobilities)))
                  .filter(Result::converged)
                  .orElseGet(() -> solveAlone(realization.problem()));
          return Outcome.of(result, (System.nanoTime() - start) / 1e9).encode();
        } catch (IllegalArgumentException | ArithmeticException refused) {
          return Outcome.refused(refused).encode();
        }
      }

      private Result solveAlone(Problem own) {
        try (PressureSolver solver = provider.setUp(own, options)) {
          return solver.solve(own);
        }
      }

      @Override
      public void close() {
        shared.close();
      }
    };
  }

  /** Returns the factor on each cell that turns the base into a realization, if there is one. */
  private Optional<double[]> mobilities(Flow realization) {
    if (!Arrays.equals(base.cells(), realization.cells())
        || !Arrays.equals(base.sources(), realization.sources())
        || !Arrays.equals(base.pressures(), realization.pressures())
        || base.alpha() != realization.alpha()) {
      return Optional.empty();
    }
    double[] factors = new double[base.cellCount()];
    for (int k = 0; k < base.cells().length; k++) {
      int cell = base.cells()[k];
      double ratio = realization.halves()[k] / base.halves()[k];
      factors[cell] = factors[cell] == 0 ? ratio : factors[cell];
      if (!(Math.abs(ratio / factors[cell] - 1) <= ROUNDING)) {
        return Optional.empty();
      }
    }
    return Optional.of(Arrays.stream(factors).map(factor -> factor == 0 ? 1 : factor).toArray());
  }
}
