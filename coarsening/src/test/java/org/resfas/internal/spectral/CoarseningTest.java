package org.resfas.internal.spectral;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.resfas.internal.Plain.assertClose;
import static org.resfas.internal.Plain.dense;
import static org.resfas.internal.Plain.identity;
import static org.resfas.internal.Plain.matrixOf;
import static org.resfas.internal.Plain.random;
import static org.resfas.internal.Plain.times;
import static org.resfas.internal.Plain.transposed;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.resfas.internal.Elements;
import org.resfas.internal.Recipe;
import org.resfas.internal.Samples;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Partition;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

/** What must hold between any two levels, however they were coarsened. */
@PropertyDefaults(tries = 30, shrinking = ShrinkingMode.OFF)
class CoarseningTest {
  private static final Team TEAM = Team.serial();
  private static final int VERTICES = 120;

  /** Rounding, amplified by a contrast of a million. */
  private static final double TOLERANCE = 1e-7;

  @Provide
  Arbitrary<Recipe> recipes() {
    return Recipe.any();
  }

  @Property(seed = "1")
  void projectingAProlongedPressureGivesItBack(@ForAll("recipes") Recipe recipe) {
    for (Coarsening step : recipe.steps(VERTICES)) {
      double[][] product = times(projection(step), pressureBasis(step));
      assertClose(identity(step.coarse().modeCount()), product, TOLERANCE);
    }
  }

  @Property(seed = "2")
  void projectingAProlongedFluxGivesItBack(@ForAll("recipes") Recipe recipe) {
    for (Coarsening step : recipe.steps(VERTICES)) {
      double[] coarse = random(recipe.seed(), step.coarse().fluxCount());
      assertClose(coarse, project(step, FluxInterpolation.prolong(TEAM, step, coarse)), TOLERANCE);
    }
  }

  @Property(seed = "3")
  void divergenceCommutesWithProjection(@ForAll("recipes") Recipe recipe) {
    for (Coarsening step : recipe.steps(VERTICES)) {
      double[] flux = random(recipe.seed(), step.fine().fluxCount());
      assertClose(
          times(transposed(pressureBasis(step)), times(Assembly.divergence(step.fine()), flux)),
          times(Assembly.divergence(step.coarse()), project(step, flux)),
          1e-12);
    }
  }

  /**
   * D P_sigma = Q_u' D_coarse: so the coarse D is P_u' D P_sigma, and nothing else is left over.
   */
  @Property(seed = "4")
  void coarseFluxesHaveCoarseDivergences(@ForAll("recipes") Recipe recipe) {
    for (Coarsening step : recipe.steps(VERTICES)) {
      double[] flux = random(recipe.seed(), step.coarse().fluxCount());
      assertClose(
          times(transposed(projection(step)), times(Assembly.divergence(step.coarse()), flux)),
          times(Assembly.divergence(step.fine()), FluxInterpolation.prolong(TEAM, step, flux)),
          TOLERANCE);
    }
  }

  @Property(seed = "5")
  void constantsArePreserved(@ForAll("recipes") Recipe recipe) {
    for (Coarsening step : recipe.steps(VERTICES)) {
      assertClose(
          constant(step.fine()), times(pressureBasis(step), constant(step.coarse())), 1e-14);
      assertClose(
          constant(step.coarse()), times(projection(step), constant(step.fine())), TOLERANCE);
    }
  }

  @Property(seed = "6")
  void elementsAssembleToTheGalerkinProduct(@ForAll("recipes") Recipe recipe) {
    for (Coarsening step : recipe.steps(VERTICES)) {
      double[][] basis = fluxBasis(step);
      double[][] galerkin =
          times(transposed(basis), times(dense(Assembly.mass(TEAM, step.fine())), basis));
      double[][] assembled = dense(Assembly.mass(TEAM, step.coarse()));
      for (int i = 0; i < galerkin.length; i++) {
        for (int j = 0; j < galerkin.length; j++) {
          double size = Math.sqrt(galerkin[i][i] * galerkin[j][j]);
          assertEquals(galerkin[i][j] / size, assembled[i][j] / size, 10 * TOLERANCE);
        }
      }
    }
  }

  @Property(seed = "7")
  void vertexKernelsAgreeWithTheirMatrix(@ForAll("recipes") Recipe recipe) {
    for (Coarsening step : recipe.steps(VERTICES)) {
      double[][] basis = dense(VertexTransfer.prolongation(step));
      assertClose(basis, pressureBasis(step), 1e-12);
      double[] fine = random(recipe.seed(), basis.length);
      double[] coarse = new double[basis[0].length];
      VertexTransfer.restrict(TEAM, step, fine, coarse);
      assertClose(times(transposed(basis), fine), coarse, 1e-12);

      Arrays.stream(basis).forEach(row -> Arrays.setAll(row, j -> row[j] * row[j]));
      VertexTransfer.restrictDiagonal(TEAM, step, fine, coarse);
      assertClose(times(transposed(basis), fine), coarse, 1e-12);
    }
  }

  @Property(seed = "13")
  void fluxInterpolationAgreesWithItsMatrix(@ForAll("recipes") Recipe recipe) {
    for (Coarsening step : recipe.steps(VERTICES)) {
      assertClose(dense(FluxInterpolation.matrix(TEAM, step)), fluxBasis(step), TOLERANCE);
    }
  }

  /** Gives each edge's drop to the half at its tail. */
  private static double[] restricted(Coarsening step, double[] drops) {
    ElementLevel coarse = (ElementLevel) step.coarse();
    double[] halves = new double[2 * drops.length];
    Arrays.setAll(halves, half -> half % 2 == 0 ? drops[half / 2] : 0);
    double[] drives = random(0, coarse.localCount());
    DropTransfer transfer = new DropTransfer(TEAM, step);
    for (int a = 0; a < coarse.graph().vertexCount(); a++) {
      transfer.restrict(a, 0, halves, drives, coarse.localStart()[a]);
    }
    return drives;
  }

  @Property(seed = "8")
  void dropsAreRestrictedByTheTransposedBasis(@ForAll("recipes") Recipe recipe) {
    Coarsening step = recipe.steps(VERTICES).get(0);
    ElementLevel coarse = (ElementLevel) step.coarse();
    double[] drops = random(recipe.seed(), step.fine().fluxCount());
    double[] drives = restricted(step, drops);
    assertClose(
        times(transposed(fluxBasis(step)), drops),
        times(transposed(Elements.scatter(coarse)), drives),
        TOLERANCE);
  }

  @Property(seed = "9")
  void aFacesDropDrivesItsNetFluxAlone(@ForAll("recipes") Recipe recipe) {
    Coarsening step = recipe.steps(VERTICES).get(0);
    ElementLevel coarse = (ElementLevel) step.coarse();
    double[] drops = new double[step.fine().fluxCount()];
    for (int half : step.quotient().faceHalves().get(0)) {
      drops[half / 2] = Graph.outwardSign(half);
    }
    double[] drives = restricted(step, drops);
    assertClose(
        identity(coarse.fluxCount())[0],
        times(transposed(Elements.scatter(coarse)), drives),
        TOLERANCE);
  }

  @Property(seed = "10")
  void localFluxesAreRestrictedByTheirEnergyProducts(@ForAll("recipes") Recipe recipe) {
    Coarsening step = recipe.steps(VERTICES).get(1);
    ElementLevel fine = (ElementLevel) step.fine();
    ElementLevel coarse = (ElementLevel) step.coarse();
    double[] flux = random(recipe.seed(), fine.fluxCount());
    double[] drives = random(0, coarse.localCount());
    EdgeTransfer.restrictLocal(TEAM, step, times(Elements.scatter(fine), flux), drives);
    assertClose(
        times(transposed(fluxBasis(step)), times(Assembly.mass(TEAM, fine), flux)),
        times(transposed(Elements.scatter(coarse)), drives),
        TOLERANCE);
  }

  @Property(seed = "11")
  void resistancesAreTheDiagonalOfTheElements(@ForAll("recipes") Recipe recipe) {
    ElementLevel elements = (ElementLevel) recipe.steps(VERTICES).get(0).coarse();
    for (int v = 0; v < elements.graph().vertexCount(); v++) {
      double[][] element = Elements.element(elements, v);
      for (int half : elements.graph().incidence().get(v)) {
        double diagonal = element[elements.localPlace()[half]][elements.localPlace()[half]];
        assertEquals(1, elements.resistances()[half] / diagonal, TOLERANCE);
      }
    }
  }

  @Property(seed = "12", tries = 4)
  void threadsChangeNoElement(@ForAll("recipes") Recipe recipe) {
    TwoPointLevel level = recipe.graph(4000);
    Partition partition = Coarsening.aggregate(TEAM, level, 4);
    ElementLevel alone =
        (ElementLevel) Coarsening.of(TEAM, level, partition, recipe.options()).coarse();
    ElementLevel shared =
        (ElementLevel) Coarsening.of(Samples.team(3), level, partition, recipe.options()).coarse();
    assertArrayEquals(alone.inverseElements(), shared.inverseElements());
  }

  private static double[][] pressureBasis(Coarsening step) {
    return matrixOf(
        step.coarse().modeCount(),
        coarse -> {
          double[] fine = random(0, step.fine().modeCount());
          VertexTransfer.prolong(TEAM, step, coarse, fine);
          return fine;
        });
  }

  /** Q_u: the rows of P_u' W, each over the weight of its aggregate. */
  private static double[][] projection(Coarsening step) {
    double[][] rows = transposed(pressureBasis(step));
    for (int a = 0; a < step.coarse().graph().vertexCount(); a++) {
      int[] members = step.quotient().members().get(a);
      double total = Arrays.stream(members).mapToDouble(v -> step.weights()[v]).sum();
      for (int k = step.coarse().firstMode(a); k < step.coarse().firstMode(a + 1); k++) {
        for (int v : members) {
          for (int j = step.fine().firstMode(v); j < step.fine().firstMode(v + 1); j++) {
            rows[k][j] *= step.weights()[v] / total;
          }
        }
      }
    }
    return rows;
  }

  private static double[][] fluxBasis(Coarsening step) {
    return matrixOf(
        step.coarse().fluxCount(), coarse -> FluxInterpolation.prolong(TEAM, step, coarse));
  }

  private static double[] project(Coarsening step, double[] flux) {
    double[] divergence = new double[step.coarse().modeCount()];
    VertexTransfer.restrict(TEAM, step, times(Assembly.divergence(step.fine()), flux), divergence);
    double[] coarse = new double[step.coarse().fluxCount()];
    EdgeTransfer.project(TEAM, step, flux, divergence, coarse);
    return coarse;
  }

  private static double[] constant(MixedLevel level) {
    double[] pressure = new double[level.modeCount()];
    IntStream.range(0, level.graph().vertexCount()).forEach(v -> pressure[level.firstMode(v)] = 1);
    return pressure;
  }
}
