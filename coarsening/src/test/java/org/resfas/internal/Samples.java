package org.resfas.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.layout.DomainDecomposition;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.SparseMatrix;

/** Seeded graphs. */
public final class Samples {
  private Samples() {}

  /** Returns a team that cuts its loops as several threads would, and needs no closing. */
  public static Team team(int threads) {
    return new Team(threads, task -> new Thread(task).start());
  }

  /**
   * Returns a connected graph with cycles, parallel edges and edges in either direction.
   *
   * @param decades the conductivities of its vertices span this many powers of ten
   */
  public static TwoPointLevel graph(long seed, int vertices, int boundaryGroups, double decades) {
    Random random = new Random(seed);
    IntStream.Builder ends = IntStream.builder();
    for (int v = 1; v < vertices; v++) {
      for (int edges = 1 + random.nextInt(3); edges > 0; edges--) {
        int other = v - 1 - random.nextInt(Math.min(v, 12));
        boolean forward = random.nextBoolean();
        ends.add(forward ? v : other).add(forward ? other : v);
      }
    }
    for (int k = 0; k < boundaryGroups * (1 + vertices / 12); k++) {
      ends.add(random.nextInt(vertices)).add(Graph.boundary(k % boundaryGroups));
    }
    return level(random, vertices, ends.build().toArray(), decades);
  }

  /** Returns a graph with neither order nor parallel edges, and vertex 0 on the boundary. */
  public static TwoPointLevel tangle(int vertices) {
    Random random = new Random(vertices);
    IntStream.Builder ends = IntStream.builder().add(0).add(Graph.boundary(0));
    for (int v = 1; v < vertices; v++) {
      for (int other : random.ints(3, Math.max(0, v - 400), v).distinct().toArray()) {
        ends.add(v).add(other);
      }
    }
    return level(random, vertices, ends.build().toArray(), 4);
  }

  /** Returns a cube of cells, with one side on the boundary. */
  public static TwoPointLevel cube(long seed, int side, double decades) {
    IntStream.Builder ends = IntStream.builder();
    int cells = side * side * side;
    for (int v = 0; v < cells; v++) {
      for (int stride = 1; stride < cells; stride *= side) {
        if (v / stride % side < side - 1) {
          ends.add(v).add(v + stride);
        }
      }
      if (v % side == 0) {
        ends.add(v).add(Graph.boundary(0));
      }
    }
    return level(new Random(seed), cells, ends.build().toArray(), decades);
  }

  /** Returns a star, whose hub is vertex 0, with its last leaf on the boundary. */
  public static TwoPointLevel star(int leaves) {
    IntStream.Builder ends = IntStream.builder();
    IntStream.rangeClosed(1, leaves).forEach(leaf -> ends.add(0).add(leaf));
    ends.add(leaves).add(Graph.boundary(0));
    return level(new Random(leaves), leaves + 1, ends.build().toArray(), 2);
  }

  public static SlicedPattern pattern(Team team, TwoPointLevel level) {
    return SlicedPattern.of(team, new DomainDecomposition(team, level.graph(), level::conductance));
  }

  /** Returns the entry of an inner half-edge, in its own vertex's row. */
  public static int entry(SlicedPattern pattern, int half) {
    int place = Graph.outwardSign(half) * pattern.placeOf()[half / 2];
    return place > 0 ? place : pattern.mirrors()[-place];
  }

  /** Returns a level's Laplacian with its off-diagonal entries weakened at random: an M-matrix. */
  public static SparseMatrix unsymmetric(TwoPointLevel level) {
    SparseMatrix a = Assembly.laplacian(Team.serial(), level);
    Random random = new Random(1);
    Arrays.setAll(
        a.values(), k -> a.values()[k] * (a.values()[k] < 0 ? random.nextDouble(0.9, 1) : 1));
    return a;
  }

  private static TwoPointLevel level(Random random, int vertices, int[] ends, double decades) {
    double[] resistivities =
        random.doubles(vertices).map(u -> Math.pow(10, decades * (u - 0.5))).toArray();
    double[] resistances =
        Arrays.stream(ends)
            .mapToDouble(v -> v < 0 ? 0 : resistivities[v] * random.nextDouble(0.5, 2))
            .toArray();
    return new TwoPointLevel(Graph.of(Team.serial(), vertices, ends, new BitSet()), resistances);
  }
}
