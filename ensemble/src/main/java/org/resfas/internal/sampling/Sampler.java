package org.resfas.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Option;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;
import org.resfas.internal.jobs.Fingerprint;
import org.resfas.internal.level.TwoPointLevel;

/** The levels of a study, ready for samples from any number of threads. Level 0 is the finest. */
public final class Sampler implements AutoCloseable {
  /**
   * The outflow on a level, and on the next coarser one from the same noise; 0 if there is none.
   */
  public record Sample(double value, double coarser) {}

  /** What a solve costs for each matrix entry, in nanoseconds; only the ratios matter much. */
  private static final double FINE_WORK = 300;

  private static final double COARSE_WORK = 200;

  private final Study study;
  private final FineField field;
  private final Problem problem;
  private final PressureSolver solver;
  private final List<CoarseLevel> coarse;
  private final List<double[]> amplitudes = new ArrayList<>();

  public Sampler(Study study) {
    this.study = study;
    TwoPointLevel diffusion = study.spde().level();
    field = new FineField(study.spde(), diffusion);
    coarse = CoarseLevel.hierarchy(study, diffusion);
    amplitudes.add(study.spde().amplitudes(study.spde().volumes()));
    coarse.forEach(level -> amplitudes.add(study.spde().amplitudes(level.volumes())));
    problem = study.flow().problem();
    // The faster on each: a step of Newton's method is one run of AMG, which is at its best in 2D.
    String method = study.spde().sizes().length == 2 ? "newton" : "fas";
    solver =
        SolverProvider.named(method)
            .setUp(
                problem,
                SolverOptions.defaults()
                    .with(Option.THREADS, 1)
                    .with(Option.REFRESH, false)
                    .with(Option.ABSOLUTE_TOLERANCE, 0.0)
                    .with(Option.TOLERANCE, Accuracy.FINE_FLOW));
  }

  public int levelCount() {
    return coarse.size() + 1;
  }

  public int cellCount(int level) {
    return amplitudes.get(level).length;
  }

  /** Estimates a sample's cost from sizes. Unlike a clock, that keeps sample counts repeatable. */
  public double work(int level) {
    double own =
        level == 0
            ? FINE_WORK * (study.flow().cells().length + cellCount(0))
            : COARSE_WORK * coarse.get(level - 1).entries();
    return own + (level < coarse.size() ? COARSE_WORK * coarse.get(level).entries() : 0);
  }

  /** Returns a digest of the study and its aggregates. */
  public String fingerprint() {
    Fingerprint print = new Fingerprint().add("mlmc").add(Long.toString(study.seed()));
    study.spde().addTo(study.flow().addTo(print)).add(study.outlet());
    coarse.forEach(level -> print.add(level.aggregateOf()));
    return print.hex();
  }

  @Override
  public void close() {
    solver.close();
  }

  /** The work arrays of one thread. */
  public final class Workspace {
    private final List<@Nullable ToDoubleFunction<double[]>> solvers =
        new ArrayList<>(Collections.nCopies(levelCount(), null));

    /**
     * Draws a sample.
     *
     * @throws ArithmeticException if it has no answer
     */
    public Sample sample(int level, long index) {
      double[] noise = WhiteNoise.draw(amplitudes.get(level), study.seed(), level, index);
      return new Sample(
          outflow(level, noise),
          level < coarse.size() ? outflow(level + 1, coarse.get(level).restrict(noise)) : 0);
    }

    private double outflow(int level, double[] noise) {
      ToDoubleFunction<double[]> own = solvers.get(level);
      if (own == null) {
        own = level == 0 ? fineSolver() : coarse.get(level - 1).solver();
        solvers.set(level, own);
      }
      double outflow = own.applyAsDouble(noise);
      if (!Double.isFinite(outflow)) {
        throw new ArithmeticException("the flux is " + outflow);
      }
      return outflow;
    }
  }

  private ToDoubleFunction<double[]> fineSolver() {
    UnaryOperator<double[]> fieldOf = field.solver();
    return noise -> {
      double[] mobilities = fieldOf.apply(noise);
      for (int cell = 0; cell < mobilities.length; cell++) {
        mobilities[cell] = Math.exp(mobilities[cell]);
        if (!(mobilities[cell] > 0 && mobilities[cell] < Double.POSITIVE_INFINITY)) {
          throw new ArithmeticException("the permeability leaves the range of numbers");
        }
      }
      Result result = solver.solve(problem.withMobilities(mobilities));
      if (!result.converged()) {
        throw new ArithmeticException(result.status() + ": " + result.message());
      }
      double[] fluxes = result.boundaryFluxes();
      return Arrays.stream(study.outlet()).mapToDouble(face -> fluxes[face]).sum();
    };
  }
}
