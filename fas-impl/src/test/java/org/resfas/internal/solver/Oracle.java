package org.resfas.internal.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.WellControl;

/** Damped Newton with a direct solver, on a {@link Balance} that shares no code with the plugin. */
final class Oracle {
  /** A solution: the cells' pressures, and the balance there with all its fluxes. */
  record Answer(double[] pressures, Balance balance) {}

  private final Problem problem;
  private final Balance.Upwinding upwinding;
  private final Grid grid;
  private final int cells;
  private final int size;

  Oracle(Problem problem) {
    this(problem, Balance.Upwinding.BY_FLOW);
  }

  Oracle(Problem problem, Balance.Upwinding upwinding) {
    this.upwinding = upwinding;
    this.problem = problem;
    grid = problem.grid();
    cells = grid.cellCount();
    size = cells + grid.wellCount();
  }

  /** Returns the cells' balances under a result's pressures. */
  double[] balances(Result result) {
    return Arrays.copyOf(balance(unknowns(result), new double[size]).residual, cells);
  }

  /** Returns the exact solution beside a result, which tells its error where there are several. */
  Optional<Answer> polish(Result result) {
    double[] start = unknowns(result);
    return newton(start, Double.POSITIVE_INFINITY, false, 15)
        .or(() -> newton(start, Double.POSITIVE_INFINITY, true, 60));
  }

  /** Solves from the first guess: with a line search, or else with each change clipped. */
  Optional<Answer> solve() {
    double[] start = start();
    double range = range(start);
    return newton(start, Double.POSITIVE_INFINITY, true, 100)
        .or(() -> newton(start, 0.02 * range, false, 200))
        .or(() -> newton(start, 0.002 * range, false, 200));
  }

  /** Solves by way of the linear problem, which leads to the physical one of several solutions. */
  Optional<Answer> continueFromLinear() {
    double[] x = new double[size];
    Optional<Answer> answer = Optional.empty();
    for (double power : new double[] {0, 0.5, 1}) {
      List<PermeabilityLaw> laws =
          problem.laws().stream()
              .<PermeabilityLaw>map(
                  law -> power == 1 ? law : p -> Math.pow(law.multiplier(p), power))
              .toList();
      int[] regions = IntStream.range(0, cells).map(problem::region).toArray();
      answer = new Oracle(problem.withLaws(laws, regions)).newton(x, 0.3, false, 40);
      if (answer.isEmpty()) {
        break;
      }
      x = answer.get().pressures;
    }
    return answer;
  }

  private Optional<Answer> newton(double[] start, double clip, boolean searches, int steps) {
    double[] base = start.clone();
    double[] change = new double[size];
    Elimination matrix = new Elimination(size, cells);
    for (int iteration = 0, settled = 0; iteration < steps; iteration++) {
      matrix.clear();
      Balance here = new Balance(problem, upwinding, base, change, matrix::add);
      double[] step = matrix.solve(withDatum(here.residual, base, change, matrix));
      double length = Models.largest(step);
      if (!Double.isFinite(length)) {
        return Optional.empty();
      }
      boolean small = length <= 1e-10 * range(base) + 1e-14 * Models.largest(base);
      double share = searches && !small ? search(base, change, step, here.norm()) : 1;
      for (int i = 0; i < size; i++) {
        double most = Math.max(clip, Math.abs(base[i]) / 2);
        change[i] -= Math.max(-most, Math.min(most, share * step[i]));
        // Only small changes are kept apart.
        double sum = small ? base[i] : base[i] + change[i];
        change[i] -= sum - base[i];
        base[i] = sum;
      }
      settled = small ? settled + 1 : 0;
      Balance there = settled < 3 ? here : balance(base, change);
      if (settled >= 3
          && there.norm() <= 1e-9 * (there.throughput + roundingOf(base)) + there.noise) {
        return Optional.of(new Answer(base, there));
      }
    }
    return Optional.empty();
  }

  /** Returns about how large the residual is if pressures are off in their last digit. */
  private double roundingOf(double[] base) {
    double[] diagonal = new double[size];
    new Balance(
        problem, base, new double[size], (i, j, value) -> diagonal[i] += i == j ? value : 0);
    return Models.largest(diagonal) * Math.ulp(Math.max(range(base), Models.largest(base)));
  }

  private double search(double[] base, double[] change, double[] step, double norm) {
    double share = 1;
    for (; share > 1e-4; share /= 2) {
      double t = share;
      if (balance(base, Models.values(size, i -> change[i] - t * step[i])).norm() < norm) {
        break;
      }
    }
    return share;
  }

  /** Where nothing else fixes the level, the mean pressure replaces the last cell's balance. */
  private double[] withDatum(
      double[] residual, double[] base, double[] change, Elimination matrix) {
    if (grid.pressureFaceCount() + grid.wellCount() > 0 || problem.accumulation().isPresent()) {
      return residual;
    }
    double[] replaced = residual.clone();
    replaced[cells - 1] = 0;
    matrix.clearRow(cells - 1);
    for (int c = 0; c < cells; c++) {
      matrix.add(cells - 1, c, 1e-30);
      replaced[cells - 1] += 1e-30 * (base[c] - problem.datumPressure() + change[c]);
    }
    return replaced;
  }

  private Balance balance(double[] base, double[] change) {
    return new Balance(problem, upwinding, base, change, Balance.Entries.NONE);
  }

  private double[] unknowns(Result result) {
    double[] x = Arrays.copyOf(result.pressures(), size);
    double[] wells = result.wellPressures();
    for (int w = 0; w < wells.length; w++) {
      x[cells + w] = Double.isNaN(wells[w]) ? 0 : wells[w];
    }
    return x;
  }

  private double[] start() {
    double rest = givenPressures().average().orElse(problem.datumPressure());
    double[] x =
        Models.values(
            size, i -> i < cells && problem.hasFirstGuess() ? problem.firstGuess(i) : rest);
    for (int w = 0; w < grid.wellCount(); w++) {
      double limit = problem.wellControl(w).pressure();
      x[cells + w] = Double.isFinite(limit) ? limit : rest;
    }
    return x;
  }

  /** Returns the spread of the cells' pressures and the given ones. */
  double range(double[] x) {
    var all = DoubleStream.concat(Arrays.stream(x, 0, cells), givenPressures()).summaryStatistics();
    return all.getMax() > all.getMin() ? all.getMax() - all.getMin() : Math.abs(all.getMax()) + 1;
  }

  private DoubleStream givenPressures() {
    return DoubleStream.concat(
        IntStream.range(0, grid.pressureFaceCount()).mapToDouble(problem::boundaryPressure),
        IntStream.range(0, grid.wellCount())
            .mapToObj(problem::wellControl)
            .filter(control -> control.kind() != WellControl.Kind.SHUT)
            .mapToDouble(WellControl::pressure)
            .filter(Double::isFinite));
  }
}
