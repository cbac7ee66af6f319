package org.resfas.upscaling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UpscalingTest {
  /** Each new vertex joins two earlier ones, in proportion to their degrees: hubs arise. */
  private static WeightedGraph withHubs(int n) {
    Random random = new Random(n);
    WeightedGraph.Builder graph = WeightedGraph.builder(n).addEdge(0, 1, 1);
    List<Integer> ends = new ArrayList<>(List.of(0, 1));
    for (int v = 2; v < n; v++) {
      for (int other : new int[] {ends.get(random.nextInt(ends.size())), v % 3 == 0 ? 0 : v / 2}) {
        graph.addEdge(v, other, random.nextDouble(0.5, 2));
        ends.addAll(List.of(v, other));
      }
    }
    return graph.build();
  }

  private static WeightedGraph.Builder path(int n, int length) {
    WeightedGraph.Builder graph = WeightedGraph.builder(n);
    IntStream.range(1, length).forEach(v -> graph.addEdge(v - 1, v, 1));
    return graph;
  }

  private static Vector times(Matrix matrix, Vector x) {
    return matrix.mult(x, new DenseVector(matrix.numRows()));
  }

  private static Vector transposeTimes(Matrix matrix, Vector x) {
    return matrix.transMult(x, new DenseVector(matrix.numColumns()));
  }

  private static void assertSame(Vector expected, Vector actual) {
    double size = expected.norm(Vector.Norm.Two);
    assertEquals(0, actual.copy().add(-1, expected).norm(Vector.Norm.Two), 1e-7 * size);
  }

  @Test
  void theFiedlerVectorOfAPathIsACosine() {
    int n = 900;
    Upscaling upscaling =
        Upscaling.of(path(n, n).build(), UpscalingOptions.defaults().withLevels(1));
    double[] pressures = upscaling.solve(0, upscaling.fiedlerSources()).pressures();
    double scale = Math.signum(pressures[0]) * Math.sqrt(2.0 / n);
    assertArrayEquals(
        IntStream.range(0, n).mapToDouble(v -> scale * Math.cos(Math.PI * (v + 0.5) / n)).toArray(),
        pressures,
        1e-7);
  }

  @Test
  void errorsFallAsModesAreAdded() {
    WeightedGraph graph = withHubs(1500);
    double[] before = {1, 1};
    for (int modes : new int[] {1, 3, 6}) {
      Upscaling upscaling =
          Upscaling.of(graph, UpscalingOptions.defaults().withLevels(3).withModes(modes));
      double[] sources = upscaling.fiedlerSources();
      Solution exact = upscaling.solve(0, sources);
      assertArrayEquals(sources, exact.divergence(), 1e-8);
      for (int level = 1; level < 3; level++) {
        double error = upscaling.solve(level, sources).errorsAgainst(exact).pressure();
        assertTrue(error < before[level - 1], modes + " modes, level " + level + ": " + error);
        before[level - 1] = error;
      }
    }
  }

  @Test
  void theFastPresetTakesTinyAndBrokenGraphs() {
    for (int length : new int[] {1, 2, 5}) {
      Upscaling upscaling = Upscaling.of(path(7, length).build(), UpscalingOptions.fast());
      double[] sources = {1, -1, 0, 0, 0, 0, 0};
      assertArrayEquals(
          upscaling.solve(0, sources).pressures(),
          upscaling.solve(upscaling.levelCount() - 1, sources).pressures(),
          1e-8);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void exportedMatricesAreGalerkinProducts(boolean fast) {
    UpscalingOptions options =
        fast ? UpscalingOptions.fast().withCoarseningFactor(16) : UpscalingOptions.defaults();
    Upscaling upscaling = Upscaling.of(withHubs(1500), options.withLevels(3));
    for (int level = 1; level < 3; level++) {
      Matrix fluxes = upscaling.fluxInterpolation(level);
      Vector x = new DenseVector(new Random(level).doubles(fluxes.numColumns(), -1, 1).toArray());
      Vector fine = times(fluxes, x);
      assertSame(
          times(upscaling.mass(level), x),
          transposeTimes(fluxes, times(upscaling.mass(level - 1), fine)));
      assertSame(
          times(upscaling.divergence(level), x),
          transposeTimes(
              upscaling.pressureInterpolation(level),
              times(upscaling.divergence(level - 1), fine)));
    }
  }

  @Test
  void completeSpacesAreExactOnEveryComponent() {
    // A path, a triangle, a self-loop and a lone vertex.
    WeightedGraph graph =
        path(25, 20)
            .addEdge(20, 21, 2)
            .addEdge(21, 22, 3)
            .addEdge(22, 20, 4)
            .addEdge(23, 23, 5)
            .build();
    Upscaling upscaling =
        Upscaling.of(
            graph, UpscalingOptions.defaults().withCoarseningFactor(3).withLevels(9).withModes(30));
    assertEquals(4, upscaling.componentCount());
    assertEquals(4, upscaling.size(upscaling.levelCount() - 1).vertices());
    double[] sources = new Random(1).doubles(25).toArray();
    Solution exact = upscaling.solve(0, sources);
    assertArrayEquals(upscaling.balanced(sources), exact.divergence(), 1e-8);
    assertEquals(0, Arrays.stream(exact.pressures(), 20, 23).sum(), 1e-12);
    for (int level = 1; level < upscaling.levelCount(); level++) {
      Solution.Errors errors = upscaling.solve(level, sources).errorsAgainst(exact);
      assertEquals(0, errors.pressure() + errors.flux() + errors.divergence(), 1e-6);
    }
  }

  @Test
  void aPartThatIsNotConnectedIsSplit() {
    UpscalingOptions options = UpscalingOptions.defaults().withLevels(2);
    WeightedGraph graph = path(6, 6).build();
    assertEquals(
        3,
        Upscaling.of(graph, options.withPartition(new int[] {7, 7, 2, 2, 7, 7}))
            .size(1)
            .vertices());
    assertThrows(
        IllegalArgumentException.class,
        () -> Upscaling.of(graph, options.withPartition(new int[5])));
  }

  @Test
  void aStarHasManyEqualEigenvalues() {
    for (int n : new int[] {12, 60, 150, 700}) {
      WeightedGraph.Builder star = WeightedGraph.builder(n);
      IntStream.range(1, n).forEach(v -> star.addEdge(0, v, 1));
      Upscaling upscaling = Upscaling.of(star.build(), UpscalingOptions.defaults().withModes(7));
      assertEquals(7, upscaling.size(upscaling.levelCount() - 1).pressureUnknowns());
      assertEquals(1, new DenseVector(upscaling.fiedlerSources()).norm(Vector.Norm.Two), 1e-6);
    }
  }
}
