package org.resfas.internal.spectral;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.resfas.internal.Plain.dense;
import static org.resfas.internal.Plain.minus;
import static org.resfas.internal.Plain.norm;
import static org.resfas.internal.Plain.times;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.resfas.internal.Plain;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Partition;
import org.resfas.internal.hybrid.HybridLevel;
import org.resfas.internal.hybrid.HybridSolver;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.SparseMatrix;

/** The two-level errors that smoothG, the paper's own code, gives on its sample graph. */
class SampleGraphTest {
  private static final Team TEAM = Team.serial();
  private static final Path GRAPHS =
      Path.of(System.getProperty("resfas.shared", ""), "data", "graphs");

  @ParameterizedTest
  @CsvSource({"1, 0.380134, 0.380798, 0.379184", "4, 0.135147, 0.199268, 0.120513"})
  void errorsAgree(int modes, double pressureError, double fluxError, double divergenceError)
      throws IOException {
    assumeTrue(Files.isDirectory(GRAPHS), "the sample graph is absent");
    int[] aggregates = numbers("sample-partition.txt").mapToInt(Integer::parseInt).toArray();
    double[] sources =
        centred(numbers("sample-rhs.txt").mapToDouble(Double::parseDouble).toArray());
    int[] ends =
        numbers("sample.mtx").skip(3).mapToInt(word -> Integer.parseInt(word) - 1).toArray();
    double[] resistances = new double[ends.length];
    Arrays.fill(resistances, 0.5);
    TwoPointLevel fine =
        new TwoPointLevel(Graph.of(TEAM, sources.length, ends, new BitSet()), resistances);
    SparseMatrix divergence = Assembly.divergence(fine);
    double[][] grounded = dense(Assembly.laplacian(TEAM, fine));
    grounded[0][0] += 1;
    double[] pressures = centred(Plain.solve(grounded, sources));

    Coarsening step =
        Coarsening.of(
            TEAM, fine, Partition.of(aggregates), CoarseningOptions.paper(2, modes, modes));
    HybridSolver.Solution coarse = solveCoarse(step, sources);
    double[] fluxes = FluxInterpolation.prolong(TEAM, step, coarse.fluxes());

    assertEquals(
        pressureError,
        error(pressures, centred(times(VertexTransfer.prolongation(step), coarse.pressures()))),
        1e-4);
    assertEquals(fluxError, error(times(divergence.transposed(), pressures), fluxes), 1e-4);
    assertEquals(divergenceError, error(sources, times(divergence, fluxes)), 1e-4);
  }

  private static HybridSolver.Solution solveCoarse(Coarsening step, double[] sources) {
    ElementLevel level = (ElementLevel) step.coarse();
    double[] scales = new double[level.graph().vertexCount()];
    Arrays.fill(scales, 1);
    double[] capacities = new double[level.modeCount()];
    capacities[0] = 100;
    double[] restricted = times(VertexTransfer.prolongation(step).transposed(), sources);
    return new HybridSolver(TEAM, new HybridLevel(TEAM, level))
        .solve(scales, capacities, restricted, new double[0], 1e-12);
  }

  private static Stream<String> numbers(String file) throws IOException {
    return Files.readAllLines(GRAPHS.resolve(file)).stream()
        .filter(line -> !line.startsWith("%"))
        .flatMap(Pattern.compile("\\s+")::splitAsStream);
  }

  private static double[] centred(double[] x) {
    double mean = Arrays.stream(x).average().orElseThrow();
    return Arrays.stream(x).map(value -> value - mean).toArray();
  }

  private static double error(double[] exact, double[] upscaled) {
    return norm(minus(exact, upscaled)) / norm(exact);
  }
}
