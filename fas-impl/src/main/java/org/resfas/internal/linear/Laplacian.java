package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Components;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;

/**
 * The two-point balance nearest to a scaled matrix. An edge conducts as the mean of its two entries
 * does, unless that has the wrong sign. Each row or column keeps its sum, as a leak to zero
 * pressure.
 *
 * @param conductances by edge; zero for one that is left out
 * @param components of the rows, under the edges that conduct
 * @param leaks by row, and never negative
 * @param floatingRegions the rows of each component that nothing leaks from
 * @param isExact whether nothing but rounding was lost on the way
 */
record Laplacian(
    HostMatrix matrix,
    Scaling scaling,
    double[] conductances,
    Components components,
    double[] leaks,
    List<int[]> floatingRegions,
    boolean isExact) {
  /** A row sum below this share of the diagonal is rounding. */
  private static final double ROUNDING = 1e-14;

  /** A fault below this share of its entry, or of the diagonal, is too small to slow the cycle. */
  private static final double HARMLESS = 1e-10;

  /** Below this, products of resistances would overflow. */
  private static final double LEAST_CONDUCTANCE = 1e-150;

  static Laplacian of(Team team, HostMatrix matrix) {
    Scaling scaling = Scaling.of(team, matrix);
    double[] conductances = new double[matrix.edgeCount()];
    double faults =
        team.sum(
            conductances.length,
            (from, to) -> {
              int count = 0;
              for (int edge = from; edge < to; edge++) {
                if (matrix.joins(edge)) {
                  double forth = scaling.coupling(matrix, 2 * edge);
                  double mean = (forth + scaling.coupling(matrix, 2 * edge + 1)) / 2;
                  conductances[edge] = mean > LEAST_CONDUCTANCE ? mean : 0;
                  count += Math.abs(forth - mean) <= HARMLESS * mean ? 0 : 1;
                }
              }
              return count;
            });
    double[] leaks = scaling.sums(matrix);
    int[] parents = Components.singletons(leaks.length);
    for (int edge = 0; edge < conductances.length; edge++) {
      if (conductances[edge] > 0) {
        Components.join(parents, matrix.ends()[2 * edge], matrix.ends()[2 * edge + 1]);
      }
    }
    Components components = Components.of(parents);
    double deficit = cancelNegativeSums(matrix, scaling, components, leaks);
    return new Laplacian(
        matrix,
        scaling,
        conductances,
        components,
        leaks,
        floating(components, leaks),
        faults == 0 && deficit <= HARMLESS);
  }

  private static List<int[]> floating(Components components, double[] leaks) {
    boolean[] leaking = new boolean[components.count()];
    int[] labels = components.labels();
    for (int i = 0; i < leaks.length; i++) {
      leaking[labels[i]] |= leaks[i] > 0;
    }
    int[] floating = IntStream.range(0, leaking.length).filter(part -> !leaking[part]).toArray();
    if (floating.length == 0) {
      return List.of();
    }
    Groups members = Groups.byKey(labels, leaking.length);
    return Arrays.stream(floating).mapToObj(members::get).toList();
  }

  /**
   * Sums that are no larger than the most negative one in their component are noise, of which only
   * the total means anything. To drop the negative ones alone would leave a false leak everywhere.
   * Returns the most negative sum, as a share of its diagonal.
   */
  private static double cancelNegativeSums(
      HostMatrix matrix, Scaling scaling, Components components, double[] sums) {
    int[] labels = components.labels();
    double[] noise = new double[components.count()];
    for (int i = 0; i < sums.length; i++) {
      double size = Math.max(scaling.diagonal(matrix, i), Double.MIN_NORMAL);
      sums[i] = Math.abs(sums[i]) <= ROUNDING * size ? 0 : sums[i];
      if (sums[i] < 0) {
        noise[labels[i]] = Math.max(noise[labels[i]], -sums[i] / size);
      }
    }
    double worst = Arrays.stream(noise).max().orElse(0);
    if (worst > 0) {
      int[] noisy =
          IntStream.range(0, sums.length)
              .filter(
                  i ->
                      sums[i] < 0
                          || (sums[i] > 0
                              && sums[i] <= 2 * noise[labels[i]] * scaling.diagonal(matrix, i)))
              .toArray();
      double[] net = new double[noise.length];
      double[] gross = new double[noise.length];
      for (int i : noisy) {
        net[labels[i]] += sums[i];
        gross[labels[i]] += Math.abs(sums[i]);
      }
      for (int i : noisy) {
        sums[i] = Math.abs(sums[i] * (net[labels[i]] / gross[labels[i]]));
      }
    }
    return worst;
  }
}
