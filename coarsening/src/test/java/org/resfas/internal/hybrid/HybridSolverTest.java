package org.resfas.internal.hybrid;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.resfas.internal.Plain.assertClose;
import static org.resfas.internal.Plain.dense;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.resfas.internal.Elements;
import org.resfas.internal.Plain;
import org.resfas.internal.Recipe;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Krylov;
import org.resfas.internal.spectral.Coarsening;

/** The hybridized solve against LU on the whole saddle-point system. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class HybridSolverTest {
  @Provide
  Arbitrary<Recipe> recipes() {
    return Recipe.any();
  }

  @Property(seed = "1", tries = 30)
  void smallLevelsAreSolvedDirectly(@ForAll("recipes") Recipe recipe, @ForAll boolean stores) {
    HybridLevel level = hybrid(recipe.steps(80).get(1));
    assertTrue(level.multiplierCount() <= SmoothedAggregation.DIRECT_SIZE);
    assertTrue(compare(level, recipe, stores).iterations() <= 3);
  }

  @Property(seed = "2", tries = 10)
  void largeLevelsAreSolvedByAmg(@ForAll("recipes") Recipe recipe, @ForAll boolean stores) {
    HybridLevel level = hybrid(recipe.steps(240).get(0));
    assertTrue(level.multiplierCount() > SmoothedAggregation.DIRECT_SIZE);
    int iterations = compare(level, recipe, stores).iterations();
    assertTrue(iterations <= 60, iterations + " iterations");
  }

  private static HybridLevel hybrid(Coarsening step) {
    return new HybridLevel(Team.serial(), (ElementLevel) step.coarse());
  }

  private static Krylov.Outcome compare(HybridLevel hybrid, Recipe recipe, boolean stores) {
    ElementLevel level = hybrid.elements();
    Random random = new Random(recipe.seed());
    double[] scales = random.doubles(level.graph().vertexCount(), -2, 2).map(Math::exp).toArray();
    double[] capacities = random.doubles(level.modeCount()).map(c -> stores ? c : 0).toArray();
    capacities[0] += recipe.boundaryGroups() == 0 ? 1 : 0;
    double[] sources = random.doubles(level.modeCount(), -1, 1).toArray();
    double[] boundary = random.doubles(recipe.boundaryGroups(), -1, 1).toArray();

    int n = level.fluxCount();
    double[] right = new double[n + sources.length];
    System.arraycopy(sources, 0, right, n, sources.length);
    for (int e = 0; e < level.graph().edgeCount(); e++) {
      if (level.graph().head(e) < 0) {
        right[level.firstTrace(e)] = -boundary[Graph.boundary(level.graph().head(e))];
      }
    }
    double[] expected = Plain.solve(saddlePoint(level, scales, capacities), right);

    HybridSolver.Solution actual =
        new HybridSolver(Team.serial(), hybrid).solve(scales, capacities, sources, boundary, 1e-12);
    assertClose(Arrays.copyOf(expected, n), actual.fluxes(), 1e-6);
    assertClose(Arrays.copyOfRange(expected, n, expected.length), actual.pressures(), 1e-6);
    return actual.outcome();
  }

  /** Returns the rows (M / s, -D') and (D, C). */
  private static double[][] saddlePoint(ElementLevel level, double[] scales, double[] capacities) {
    double[][] mass = Elements.mass(level, scales);
    double[][] divergence = dense(Assembly.divergence(level));
    int n = mass.length;
    double[][] system = new double[n + capacities.length][];
    Arrays.setAll(system, i -> Arrays.copyOf(i < n ? mass[i] : divergence[i - n], system.length));
    for (int mode = 0; mode < capacities.length; mode++) {
      system[n + mode][n + mode] = capacities[mode];
      for (int j = 0; j < n; j++) {
        system[j][n + mode] = -divergence[mode][j];
      }
    }
    return system;
  }
}
