package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.values;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.resfas.api.Monitor;
import org.resfas.api.MultigridProvider;
import org.resfas.api.NonlinearOperator;
import org.resfas.api.SolverOptions;
import org.resfas.api.Status;
import org.resfas.api.Transfer;

/** A host's own equation under the cycle: -u'' = lambda exp(u) on the unit interval. */
class BratuTest {
  private record Bratu(int size, double lambda) implements NonlinearOperator {
    @Override
    public void apply(double[] u, double[] result) {
      Arrays.setAll(result, i -> at(u, i));
    }

    @Override
    public void relax(double[] u, double[] b) {
      for (int k = 0; k < 2 * size; k++) {
        int i = k % size;
        u[i] += (b[i] - at(u, i)) / (2 * Math.pow(size + 1, 2) - lambda * Math.exp(u[i]));
      }
    }

    private double at(double[] u, int i) {
      return (2 * u[i] - get(u, i - 1) - get(u, i + 1)) * Math.pow(size + 1, 2)
          - lambda * Math.exp(u[i]);
    }
  }

  private static final class Halving implements Transfer {
    @Override
    public void project(double[] fine, double[] coarse) {
      Arrays.setAll(coarse, i -> fine[2 * i + 1]);
    }

    @Override
    public void restrict(double[] fine, double[] coarse) {
      Arrays.setAll(coarse, i -> (fine[2 * i] + 2 * fine[2 * i + 1] + fine[2 * i + 2]) / 4);
    }

    @Override
    public void prolong(double[] coarse, double[] fine) {
      Arrays.setAll(fine, i -> (get(coarse, Math.floorDiv(i - 1, 2)) + get(coarse, i / 2)) / 2);
    }
  }

  private static double get(double[] u, int i) {
    return i < 0 || i == u.length ? 0 : u[i];
  }

  private static MultigridProvider.Solution run(double lambda, double[] guess) {
    List<Bratu> levels =
        IntStream.of(511, 255, 127, 63, 31, 15, 7).mapToObj(n -> new Bratu(n, lambda)).toList();
    List<Halving> transfers = levels.stream().skip(1).map(level -> new Halving()).toList();
    return MultigridProvider.named("fas")
        .solve(levels, transfers, new double[511], guess, SolverOptions.defaults(), Monitor.NONE);
  }

  @Test
  void findsTheLowerBranchInFewCycles() {
    double theta = 2;
    double lambda = theta * theta / 2 / Math.pow(Math.cosh(theta / 4), 2);
    double[] guess = new double[511];
    MultigridProvider.Solution solution = run(lambda, guess);
    assertTrue(solution.converged() && solution.iterations() <= 8, solution.toString());
    double[] exact =
        values(
            511,
            i ->
                -2
                    * Math.log(
                        Math.cosh(((i + 1) / 512.0 - 0.5) * theta / 2) / Math.cosh(theta / 4)));
    assertArrayEquals(exact, solution.values(), 1e-6);
    assertArrayEquals(new double[511], guess);
  }

  @Test
  void beyondTheFoldItSaysThatItFailed() {
    assertTrue(Set.of(Status.STALLED, Status.DIVERGED).contains(run(4, new double[511]).status()));
  }

  @Test
  void wrongSizeIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> run(1, new double[5]));
  }
}
