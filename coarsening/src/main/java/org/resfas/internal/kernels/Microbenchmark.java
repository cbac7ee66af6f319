package org.resfas.internal.kernels;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.resfas.internal.graph.CubeGraph;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.layout.DomainDecomposition;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.parallel.Team;

/**
 * A small exercise for each kernel. It takes every branch, since one that the JIT has not seen
 * taken would later throw the compiled code away.
 */
final class Microbenchmark {
  private static final int SIDE = 7;

  /** Compiled vector code is within this factor of scalar code; other vector code is far off. */
  private static final int MARGIN = 3;

  private final Kernels candidate;
  private final List<Consumer<Kernels>> exercises;

  Microbenchmark(Kernels candidate) {
    this.candidate = candidate;
    SlicedPattern pattern = pattern();
    int n = pattern.rowCount();
    double[] zeros = new double[pattern.entryCount()];
    float[] factors = new float[pattern.entryCount()];
    EdgeWeights level = new EdgeWeights(pattern, zeros, zeros, new double[0]);
    EdgeWeights tilted = new EdgeWeights(pattern, zeros, zeros, zeros);
    double[] ones = new double[n];
    double[] out = new double[n];
    float[] y = new float[n];
    Arrays.fill(ones, 1);
    exercises =
        List.of(
            k -> k.exponentials(ones, 0, ones, out, 0, n),
            k -> k.addProduct(pattern, pattern.lower(), zeros, ones, out, 0, n),
            k -> {
              k.moveLinearFluxes(level, ones, out, 0, n);
              k.moveLinearFluxes(tilted, ones, out, 0, n);
            },
            k -> {
              k.moveScaledFluxes(level, ones, ones, out, 0, n);
              k.moveScaledFluxes(tilted, ones, ones, out, 0, n);
            },
            k -> k.solveLower(pattern, factors, y, 0, n),
            k -> k.solveUpper(pattern, factors, y, 0, n));
  }

  Kernels candidate() {
    return candidate;
  }

  /**
   * Runs each exercise, and returns whether the candidate kept up with the scalar kernels in all.
   */
  boolean keepsUp() {
    boolean all = true;
    for (Consumer<Kernels> exercise : exercises) {
      all &= nanos(exercise, candidate) <= MARGIN * nanos(exercise, ScalarKernels.INSTANCE);
    }
    return all;
  }

  /** The better of two runs, since the thread may lose its core during one. */
  private static long nanos(Consumer<Kernels> exercise, Kernels kernels) {
    long start = System.nanoTime();
    exercise.accept(kernels);
    long middle = System.nanoTime();
    exercise.accept(kernels);
    return Math.min(middle - start, System.nanoTime() - middle);
  }

  /** Returns a pattern with slices of both kinds. */
  static SlicedPattern pattern() {
    Team team = Team.serial();
    return SlicedPattern.of(team, new DomainDecomposition(team, faultedCube(), edge -> 1), true);
  }

  private static Graph faultedCube() {
    int cells = SIDE * SIDE * SIDE;
    IntStream.Builder ends = IntStream.builder();
    Arrays.stream(CubeGraph.ends(SIDE)).forEach(ends);
    for (int cell = 0; cell < cells / 2; cell++) {
      ends.add(cell).add(cells - 1 - cell * cell % (cells / 2));
    }
    return Graph.of(Team.serial(), cells, ends.build().toArray(), new BitSet());
  }
}
