package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Components;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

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
    Symmetrization symmetrization,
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
  static final double LEAST_CONDUCTANCE = 1e-150;

  static Laplacian of(Team team, HostMatrix matrix) {
    return of(
        team,
        matrix,
        Symmetrization.of(team, matrix),
        conductances -> components(matrix, conductances));
  }

  /** Returns the Laplacian of the next matrix, with as much of this one as still holds. */
  Laplacian followedBy(Team team, HostMatrix next, Symmetrization carried) {
    return of(
        team,
        next,
        carried,
        others -> conductsAlike(team, next, others) ? components : components(next, others));
  }

  /** Returns whether the same edges conduct in one that {@link #followedBy} has made. */
  @SuppressWarnings("ReferenceEquality") // Only then are the components handed on.
  boolean hasEdgesOf(Laplacian next) {
    return next.components == components;
  }

  private boolean conductsAlike(Team team, HostMatrix other, double[] others) {
    return other.hasPatternOf(matrix)
        && team.all(
            others.length,
            (from, to) -> {
              for (int edge = from; edge < to; edge++) {
                if ((others[edge] > 0) != (conductances[edge] > 0)) {
                  return false;
                }
              }
              return true;
            });
  }

  private static Laplacian of(
      Team team,
      HostMatrix matrix,
      Symmetrization symmetrization,
      Function<double[], Components> connect) {
    Scaling scaling = Scaling.of(team, matrix, symmetrization.factors());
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
    double[] leaks = new double[matrix.size()];
    double negative =
        team.sum(
            leaks.length,
            (from, to) -> {
              int count = 0;
              for (int i = from; i < to; i++) {
                double sum = scaling.sum(matrix, i);
                leaks[i] = Math.abs(sum) <= ROUNDING * scaling.diagonal(matrix, i) ? 0 : sum;
                count += leaks[i] < 0 ? 1 : 0;
              }
              return count;
            });
    Components components = connect.apply(conductances);
    double deficit = negative == 0 ? 0 : cancelNegativeSums(matrix, scaling, components, leaks);
    return new Laplacian(
        matrix,
        symmetrization,
        scaling,
        conductances,
        components,
        leaks,
        floating(components, leaks),
        faults == 0 && deficit <= HARMLESS);
  }

  private static Components components(HostMatrix matrix, double[] conductances) {
    int[] parents = Components.singletons(matrix.size());
    for (int edge = 0; edge < conductances.length; edge++) {
      if (conductances[edge] > 0) {
        Components.join(parents, matrix.ends()[2 * edge], matrix.ends()[2 * edge + 1]);
      }
    }
    return Components.of(parents);
  }

  private static List<int[]> floating(Components components, double[] leaks) {
    boolean[] leaking = new boolean[components.count()];
    int[] labels = components.labels();
    for (int i = 0; i < leaks.length; i++) {
      if (leaks[i] > 0) {
        leaking[labels[i]] = true;
      }
    }
    int[] floating = IntStream.range(0, leaking.length).filter(part -> !leaking[part]).toArray();
    if (floating.length == 0) {
      return List.of();
    }
    IndexGroups members = IndexGroups.byKey(labels, leaking.length);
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
      if (sums[i] < 0) {
        double size = Math.max(scaling.diagonal(matrix, i), Double.MIN_NORMAL);
        noise[labels[i]] = Math.max(noise[labels[i]], -sums[i] / size);
      }
    }
    int[] noisy = new int[sums.length];
    int count = 0;
    double[] net = new double[noise.length];
    double[] gross = new double[noise.length];
    for (int i = 0; i < sums.length; i++) {
      if (sums[i] != 0 && sums[i] <= 2 * noise[labels[i]] * scaling.diagonal(matrix, i)) {
        noisy[count++] = i;
        net[labels[i]] += sums[i];
        gross[labels[i]] += Math.abs(sums[i]);
      }
    }
    for (int k = 0; k < count; k++) {
      int i = noisy[k];
      sums[i] = Math.abs(sums[i] * (net[labels[i]] / gross[labels[i]]));
    }
    return Arrays.stream(noise).max().orElse(0);
  }
}
