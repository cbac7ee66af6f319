package org.resfas.internal.linear;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.resfas.internal.stopping.StoppingRule;

/**
 * The blocks on which a matrix is singular, because nothing leaks from them. If the rows of R A C
 * add up to zero, C is a null vector there, and if its columns do, R is one from the left.
 */
final class ClosedRegions {
  /** A sum is rounding below this share of the sum of its terms' sizes. */
  private static final double ROUNDING = 1e-13;

  private final List<int[]> regions;
  private final Scaling scaling;

  /** The regions in which C is known to be a null vector, and those in which R is. */
  private final List<int[]> levelled;

  private final List<int[]> conserving;

  ClosedRegions(Laplacian laplacian, Scaling scaling) {
    this.scaling = scaling;
    regions = isolated(laplacian);
    levelled = laplacian.isExact() || !scaling.conserves() ? regions : List.of();
    conserving = laplacian.isExact() || scaling.conserves() ? regions : List.of();
  }

  List<int[]> rows() {
    return regions;
  }

  /** Takes from a correction its part along the null vectors, so that it keeps each mean. */
  void removeLevels(double[] z) {
    double[] c = scaling.columns();
    for (int[] rows : levelled) {
      double level = level(rows, z);
      for (int i : rows) {
        z[i] -= level * c[i];
      }
    }
  }

  /** Returns the part of a vector that lies along the null vectors. */
  double[] levels(double[] x) {
    double[] levels = new double[x.length];
    for (int[] rows : levelled) {
      double level = level(rows, x);
      for (int i : rows) {
        levels[i] = level * scaling.columns()[i];
      }
    }
    return levels;
  }

  /** Names a region whose right-hand side keeps every x from meeting a rule. */
  Optional<String> imbalance(double[] b, StoppingRule rule) {
    for (int[] rows : conserving) {
      Sums sums = sums(rows, b, b);
      double excess = Math.abs(sums.net) - ROUNDING * sums.sources;
      if (excess > rule.target() * sums.norm || !rule.isBalanced(excess, sums.sources)) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "the matrix is singular on the %d rows around row %d (counted from 0), and their right-hand sides add up to %.3g of their size",
                rows.length,
                rows[0],
                sums.net / sums.sources));
      }
    }
    return Optional.empty();
  }

  /**
   * Takes from a residual the small imbalance that no x can remove. As far as a tolerance allows,
   * it is charged to the sources, since elsewhere it might flood a tight compartment. The rest is
   * spread by least squares.
   */
  void balance(double[] r, double[] b, double tolerance) {
    for (int[] rows : conserving) {
      Sums sums = sums(rows, r, b);
      double most = Math.max(tolerance / 4, ROUNDING);
      double share =
          sums.sources > 0 ? Math.max(-most, Math.min(most, sums.net / sums.sources)) : 0;
      double rest = (sums.net - share * sums.sources) / sums.norm;
      for (int i : rows) {
        double factor = scaling.rows()[i];
        r[i] -= share * Math.copySign(b[i], factor) + rest * (factor / sums.norm);
      }
    }
  }

  /** Over a region: the sum of R r, that of |R b|, and the 2-norm of R. */
  private record Sums(double net, double sources, double norm) {}

  private Sums sums(int[] rows, double[] r, double[] b) {
    double[] factors = scaling.rows();
    double unit = Math.abs(factors[rows[0]]);
    double net = 0;
    double sources = 0;
    double squares = 0;
    for (int i : rows) {
      net += factors[i] * r[i];
      sources += Math.abs(factors[i] * b[i]);
      squares += (factors[i] / unit) * (factors[i] / unit);
    }
    return new Sums(net, sources, unit * Math.sqrt(squares));
  }

  private double level(int[] rows, double[] x) {
    double[] c = scaling.columns();
    double unit = c[rows[0]];
    // Summing differences from one row keeps a high datum from costing digits.
    double datum = x[rows[0]];
    double product = 0;
    double squares = 0;
    for (int i : rows) {
      product += c[i] / unit * (x[i] - c[i] / unit * datum);
      squares += (c[i] / unit) * (c[i] / unit);
    }
    return (datum + product / squares) / unit;
  }

  /** Entries of the wrong sign conduct nothing, but may still tie a floating region to others. */
  private static List<int[]> isolated(Laplacian laplacian) {
    if (laplacian.floatingRegions().isEmpty()) {
      return List.of();
    }
    HostMatrix matrix = laplacian.matrix();
    int[] labels = laplacian.components().labels();
    boolean[] tied = new boolean[laplacian.components().count()];
    for (int half = 0; half < matrix.ends().length; half++) {
      int own = labels[matrix.ends()[half]];
      int other = labels[matrix.ends()[half ^ 1]];
      if (own != other && matrix.value(half) != 0) {
        tied[own] = true;
        tied[other] = true;
      }
    }
    return laplacian.floatingRegions().stream().filter(rows -> !tied[labels[rows[0]]]).toList();
  }
}
