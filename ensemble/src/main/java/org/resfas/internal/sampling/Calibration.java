package org.resfas.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives each coarse level the finest level's mean, and its first-order response to all of the
 * noise. A level's flux Q becomes
 *
 * <pre>
 * scale * Q * exp(the finest level's response - the level's own).
 * </pre>
 *
 * Only second-order effects are then left in the differences between levels. Any such factor
 * cancels in the telescoping sum, provided that the finest response has the same distribution
 * wherever it is drawn. On a coarse level it is its expectation given that level's noise, plus an
 * independent normal number for all the detail that the level lacks.
 */
final class Calibration {
  /** Beyond this variance of the logarithm, a first-order response means little. */
  private static final double MOST_VARIANCE = 4;

  private static final double MOST_SCALE = 1e3;

  /** By level: the finest response as the level's noise shows it, and the deviation of the rest. */
  private final List<Response> seen = new ArrayList<>();

  private final double[] unseen;

  /** By level. */
  private final List<Response> own;

  private final double[] scales;

  /** Takes each level's response and amplitudes of noise, finest first. */
  private Calibration(
      List<Response> responses, List<CoarseLevel> coarse, List<double[]> amplitudes) {
    own = responses;
    unseen = new double[responses.size()];
    scales = new double[responses.size()];
    Arrays.fill(scales, 1);
    seen.add(responses.get(0));
    double whole = responses.get(0).variance(amplitudes.get(0));
    for (int level = 1; level < responses.size(); level++) {
      double[] finer = amplitudes.get(level - 1);
      double[] weighted = seen.get(level - 1).slopes().clone();
      Arrays.setAll(weighted, v -> weighted[v] * finer[v] * finer[v]);
      double[] slopes = coarse.get(level - 1).restrict(weighted);
      double[] deviations = amplitudes.get(level);
      Arrays.setAll(slopes, v -> slopes[v] == 0 ? 0 : slopes[v] / (deviations[v] * deviations[v]));
      seen.add(new Response(slopes));
      unseen[level] = Math.sqrt(Math.max(0, whole - seen.get(level).variance(deviations)));
    }
  }

  /** Returns one that changes nothing. */
  static Calibration none(List<CoarseLevel> coarse, List<double[]> amplitudes) {
    return new Calibration(
        amplitudes.stream().map(a -> new Response(new double[a.length])).toList(),
        coarse,
        amplitudes);
  }

  static Calibration of(
      List<Response> responses, List<CoarseLevel> coarse, List<double[]> amplitudes) {
    boolean usable =
        IntStream.range(0, responses.size())
            .allMatch(l -> responses.get(l).variance(amplitudes.get(l)) <= MOST_VARIANCE);
    return usable ? new Calibration(responses, coarse, amplitudes) : none(coarse, amplitudes);
  }

  /** Scales each level to the finest one's mean over the same few samples. */
  void matchMeans(double[] means) {
    for (int level = 1; level < means.length; level++) {
      double scale = means[0] / means[level];
      scales[level] = scale > 1 / MOST_SCALE && scale < MOST_SCALE ? scale : 1;
    }
  }

  /** Returns the finest level's response, given a level's noise and a standard normal number. */
  double finestResponse(int level, double[] noise, double detail) {
    return seen.get(level).to(noise) + unseen[level] * detail;
  }

  /** Returns the factor on a level's flux. */
  double factor(int level, double[] noise, double finestResponse) {
    return level == 0 ? 1 : scales[level] * Math.exp(finestResponse - own.get(level).to(noise));
  }
}
