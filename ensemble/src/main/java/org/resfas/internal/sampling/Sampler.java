package org.resfas.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.jobs.Fingerprint;
import org.resfas.internal.jobs.Provenance;
import org.resfas.internal.level.TwoPointLevel;

/** The levels of a study, ready for samples from any number of threads. Level 0 is the finest. */
public final class Sampler implements AutoCloseable {
  /**
   * The outflow on a level, and on the next coarser one from the same noise; 0 if there is none.
   */
  public record Sample(double value, double coarser) {}

  /** What a solve costs for each matrix entry, in nanoseconds; only the ratios matter much. */
  private static final double FINE_WORK = 300;

  private static final int PILOTS = 8;

  private final Study study;
  private final FineLevel fine;
  private final List<CoarseLevel> coarse;
  private final List<double[]> amplitudes = new ArrayList<>();
  private final Calibration calibration;

  /** Each level's mean over the pilot samples, before it is scaled. */
  private final double[] pilotMeans;

  public Sampler(Study study) {
    this.study = study;
    TwoPointLevel diffusion = study.spde().level();

    coarse = CoarseLevel.hierarchy(study, diffusion);
    amplitudes.add(study.spde().amplitudes(study.spde().volumes()));
    coarse.forEach(level -> amplitudes.add(study.spde().amplitudes(level.volumes())));
    fine = new FineLevel(study, diffusion);
    boolean plain = study.numerics() == Numerics.BRICKS;
    calibration = plain || coarse.isEmpty() ? Calibration.none(coarse, amplitudes) : calibration();
    pilotMeans = plain ? new double[0] : new Workspace().pilotMeans(coarse.isEmpty() ? 1 : PILOTS);
    calibration.matchMeans(pilotMeans);
  }

  private Calibration calibration() {
    try {
      List<Response> responses = new ArrayList<>(List.of(fine.response()));
      coarse.forEach(level -> responses.add(level.response()));
      return Calibration.of(responses, coarse, amplitudes);
    } catch (ArithmeticException unsolved) {
      return Calibration.none(coarse, amplitudes);
    }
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
            : study.numerics().work * coarse.get(level - 1).entries();
    return own + (level < coarse.size() ? study.numerics().work * coarse.get(level).entries() : 0);
  }

  /**
   * Returns a digest of the study and its aggregates, with numbers that change if any level does.
   */
  public Provenance provenance() {
    Fingerprint print = new Fingerprint().add("mlmc").add(Long.toString(study.seed()));
    study.spde().addTo(study.flow().addTo(print)).add(study.outlet());
    coarse.forEach(level -> print.add(level.aggregateOf()));
    return new Provenance(
        print.hex(), study.numerics().name().toLowerCase(Locale.ROOT), pilotMeans);
  }

  @Override
  public void close() {
    fine.close();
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
      double response =
          calibration.finestResponse(level, noise, WhiteNoise.detail(study.seed(), level, index));
      return new Sample(
          outflow(level, noise, response),
          level < coarse.size()
              ? outflow(level + 1, coarse.get(level).restrict(noise), response)
              : 0);
    }

    /**
     * Takes the same noise through all levels. No estimate uses the negative indices that it draws.
     */
    private double[] pilotMeans(int count) {
      double[] means = new double[levelCount()];
      for (int index = -count; index < 0; index++) {
        double[] noise = WhiteNoise.draw(amplitudes.get(0), study.seed(), 0, index);
        double response = calibration.finestResponse(0, noise, 0);
        double[] values = new double[means.length];
        try {
          for (int level = 0; level < values.length; level++) {
            noise = level == 0 ? noise : coarse.get(level - 1).restrict(noise);
            values[level] = outflow(level, noise, response);
          }
          Arrays.setAll(means, level -> means[level] + values[level] / count);
        } catch (ArithmeticException unsolved) {
          Collections.fill(solvers, null);
        }
      }
      return means;
    }

    private double outflow(int level, double[] noise, double response) {
      ToDoubleFunction<double[]> own = solvers.get(level);
      if (own == null) {
        own = level == 0 ? fine.solver() : coarse.get(level - 1).solver();
        solvers.set(level, own);
      }
      double outflow = own.applyAsDouble(noise) * calibration.factor(level, noise, response);
      if (!Double.isFinite(outflow)) {
        throw new ArithmeticException("the flux is " + outflow);
      }
      return outflow;
    }
  }
}
