package org.resfas.internal.solver;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.solver.Models.distance;
import static org.resfas.internal.solver.Models.largest;
import static org.resfas.internal.solver.Models.solve;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;

/** Random problems against an independent direct solver. */
class SweepTest {
  @ParameterizedTest
  @CsvSource({
    "fas, preset, default, 260",
    "fas, modes, 3, 40",
    "fas, preset, paper, 30",
    "newton, preset, default, 40",
    "picard, preset, default, 40"
  })
  void noWrongAnswerIsCalledConvergedAndNearlyAllConverge(
      String method, String key, String value, int count) {
    int solvable = 0;
    int converged = 0;
    for (int seed = 0; seed < count; seed++) {
      Problem problem = RandomProblems.of(seed, 260);
      Result result = solve(method, problem, SolverOptions.fromMap(Map.of(key, value)));
      Oracle oracle = new Oracle(problem);
      Optional<double[]> exact = oracle.solve();
      if (result.converged()) {
        double balance = largest(oracle.balances(result));
        assertTrue(balance <= 1.01 * result.residualNorm() + 1e-8, "seed " + seed + ": " + balance);
      }
      if (exact.isPresent()) {
        solvable++;
        converged += result.converged() ? 1 : 0;
        double error = distance(exact.get(), result.pressures());
        assertTrue(!result.converged() || error < 2e-4, "seed " + seed + " is off by " + error);
      }
    }
    assertTrue(solvable >= 0.8 * count, "the oracle solved only " + solvable);
    assertTrue(converged >= 0.99 * solvable, converged + " of " + solvable + " converged");
  }
}
