package org.resfas.internal.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.discretization.GridLayout;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.twopoint.NodeLaws;

/** Names the cells that are to blame for a failure, by what the best iterate shows. */
final class Diagnosis {
  private static final int MOST_NAMED = 3;

  /** A cell is named if it has this share of the largest imbalance. */
  private static final double SHARE = 0.1;

  private Diagnosis() {}

  /** Returns the findings in words. Imbalances that rounding explains are none. */
  static String of(Discretization discretization) {
    double[] r = discretization.equation.residual();
    double[] p = discretization.equation.x();
    double[] resistivities = discretization.operator.coefficients().resistivities();
    GridLayout layout = discretization.layout;
    Team team = discretization.team;
    double largest = VectorOps.largest(team, r);
    int[] unbalanced =
        worst(
            team,
            r.length,
            row ->
                !(Math.abs(r[row]) <= SHARE * largest
                    || Math.abs(r[row]) <= discretization.roundingError(row)),
            row -> Math.abs(r[row]));
    int[] sealed =
        worst(team, r.length, row -> resistivities[row] >= NodeLaws.LARGEST_RESISTIVITY, row -> 0);
    List<String> findings = new ArrayList<>();
    for (int row : sealed) {
      findings.add(
          String.format(Locale.ROOT, "k is 0 in %s at pressure %.6g", layout.name(row), p[row]));
    }
    for (int row : unbalanced) {
      findings.add(
          String.format(
              Locale.ROOT,
              "%s has an imbalance of %.3g at pressure %.6g",
              layout.name(row),
              r[row],
              p[row]));
      double wanted = p[row] + r[row] / discretization.stiffness(row);
      if (Double.isFinite(wanted) && Double.isNaN(discretization.conductivity(row, wanted))) {
        findings.add(
            String.format(Locale.ROOT, "its law gives no usable k at pressure %.6g", wanted));
      }
    }
    return String.join("; ", findings);
  }

  /**
   * A host that asks for a few cycles at a time gets a diagnosis with each, so this is threaded.
   */
  private static int[] worst(Team team, int rows, IntPredicate suspect, IntToDoubleFunction guilt) {
    Queue<Integer> suspects = new ConcurrentLinkedQueue<>();
    team.forRanges(
        rows,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            if (suspect.test(row)) {
              suspects.add(row);
            }
          }
        });
    return suspects.stream()
        .sorted(
            Comparator.<Integer>comparingDouble(row -> -guilt.applyAsDouble(row))
                .thenComparing(Comparator.naturalOrder()))
        .limit(MOST_NAMED)
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
