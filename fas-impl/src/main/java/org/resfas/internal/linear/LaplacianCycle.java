package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.resfas.api.Hierarchy;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.darcy.CycleParts;
import org.resfas.internal.darcy.HierarchyView;
import org.resfas.internal.darcy.Multigrid;
import org.resfas.internal.layout.Blocks;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.lumping.Grade;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.twopoint.Edges;
import org.resfas.internal.twopoint.TwoPointOperator;

/** One cycle on a {@link Laplacian}, as an approximate inverse of the matrix that it stands for. */
final class LaplacianCycle {
  /**
   * Rescaling follows a change that is even over a row. This much unevenness needs a new set-up.
   */
  private static final double MOST_UNEVEN = 30;

  private final Team team;
  private final CycleParts parts;
  private final LaplacianGraph graph;
  private final CoarseSpaces spaces;
  private final LinearLaws laws;
  private final TwoPointOperator operator;
  private final Equation equation;
  private final Multigrid multigrid;

  /** The conductances of the set-up. */
  private final double[] basis;

  /** The level's row for each of the matrix's; negative for those that stand alone. */
  private final int[] rowOf;

  /** By the level's row. */
  private final double[] inverseDiagonal;

  private final int[] alone;

  /** The halves that lead from the graph to a row that stands alone. */
  private final int[] outward;

  private Laplacian laplacian;

  LaplacianCycle(Team team, Laplacian laplacian, SolverOptions options, Grade grade) {
    this.team = team;
    this.laplacian = laplacian;
    basis = laplacian.conductances();
    parts = new CycleParts(options);
    graph = LaplacianGraph.of(team, laplacian);
    TwoPointLevel finest = graph.level(team, laplacian);
    Team.Both<Function<SlicedPattern, CoarseSpaces>, SlicedPattern> built =
        team.both(
            () -> CoarseSpaces.coarsen(team, finest, options, options.get(Option.LEVELS), grade),
            () -> SlicedPattern.of(team, new Blocks(team, finest.graph(), finest::conductance)));
    SlicedPattern pattern = built.second();
    spaces = built.first().apply(pattern);
    List<SmoothedAggregation> interpolation =
        spaces.isEmpty() || options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV
            ? CoarseSpaces.interpolation(team, pattern, finest)
            : List.of();
    laws = new LinearLaws(pattern.rowCount());
    operator = new TwoPointOperator(team, pattern, parts.kernels(), laws, () -> interpolation);
    equation = new Equation(team, operator);
    multigrid = spaces.newMultigrid(operator, equation, parts);

    int[] byNode = graph.ordered().byNode(pattern.rows().rowOf());
    rowOf = Arrays.stream(graph.nodeOf()).map(node -> node < 0 ? -1 : byNode[node]).toArray();
    inverseDiagonal = new double[pattern.rowCount()];
    alone = IntStream.range(0, rowOf.length).filter(i -> rowOf[i] < 0).toArray();
    int[] ends = laplacian.matrix().ends();
    outward =
        IntStream.range(0, alone.length == 0 ? 0 : ends.length)
            .filter(
                half ->
                    rowOf[ends[half]] >= 0
                        && laplacian.matrix().isDecoupled(ends[half ^ 1])
                        && rowOf[ends[half ^ 1]] < 0)
            .toArray();
    load(laplacian);
  }

  Laplacian laplacian() {
    return laplacian;
  }

  /** Returns whether the levels were built from other values than the present ones. */
  boolean isStale() {
    return !Arrays.equals(basis, laplacian.conductances());
  }

  Hierarchy hierarchy() {
    return new HierarchyView(operator.pattern(), rowOf, rowOf.length, spaces, parts.kernels());
  }

  /** Returns whether these levels can serve another Laplacian. */
  boolean suits(Laplacian other) {
    double[] now = other.conductances();
    return laplacian.hasEdgesOf(other) && (isEvenOverall(now) || isEvenInEachRow(now));
  }

  /** This test is the stricter, and takes a fraction of the time. */
  private boolean isEvenOverall(double[] now) {
    return mostRise(basis, now) * mostRise(now, basis) <= MOST_UNEVEN;
  }

  private double mostRise(double[] before, double[] after) {
    return team.max(
        after.length,
        (from, to) -> {
          double most = 0;
          for (int edge = from; edge < to; edge++) {
            if (after[edge] > most * before[edge]) {
              most = after[edge] / before[edge];
            }
          }
          return most;
        });
  }

  private boolean isEvenInEachRow(double[] now) {
    int[] ends = laplacian.matrix().ends();
    double[] mostRise = new double[rowOf.length];
    double[] mostFall = new double[rowOf.length];
    for (int half = 0; half < ends.length; half++) {
      if (now[half / 2] > 0) {
        int row = ends[half];
        double rise = now[half / 2] / basis[half / 2];
        mostRise[row] = rise > mostRise[row] ? rise : mostRise[row];
        mostFall[row] = 1 / rise > mostFall[row] ? 1 / rise : mostFall[row];
        if (!(mostRise[row] * mostFall[row] <= MOST_UNEVEN)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Takes the values of a Laplacian that these levels {@link #suits suit}. */
  void load(Laplacian next) {
    laplacian = next;
    Edges edges = operator.edges();
    double[] conductances = next.conductances();
    team.forRanges(
        conductances.length,
        (from, to) -> {
          for (int edge = from; edge < to; edge++) {
            edges.setConductance(edge, conductances[edge]);
          }
        });
    double[] leaks = next.leaks();
    double[] storage = laws.storage();
    team.forRanges(
        rowOf.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (rowOf[i] >= 0) {
              double diagonal = next.scaling().diagonal(next.matrix(), i);
              inverseDiagonal[rowOf[i]] = diagonal > 0 ? 1 / diagonal : 0;
              storage[rowOf[i]] = leaks[i];
            }
          }
        });
    for (int face = 0; face < graph.faces().length; face++) {
      edges.setBoundary(conductances.length + face, leaks[graph.faces()[face]], 0, 0, false);
      storage[rowOf[graph.faces()[face]]] = 0;
    }
    laws.noteStorage();
    List<int[]> floating =
        next.floatingRegions().stream().filter(rows -> rowOf[rows[0]] >= 0).toList();
    operator.setFloatingRegions(
        floating.stream().map(rows -> Arrays.stream(rows).map(i -> rowOf[i]).toArray()).toList());
    multigrid.reset();
  }

  /** Overwrites z with about A^-1 r. The arrays may be the same. */
  void apply(double[] r, double[] z) {
    HostMatrix matrix = laplacian.matrix();
    double[] rows = laplacian.scaling().rows();
    double[] b = scatter(rows, r);
    for (int i : alone) {
      z[i] = solveAlone(i, r[i]);
    }
    for (int half : outward) {
      int i = matrix.ends()[half];
      b[rowOf[i]] -= rows[i] * matrix.value(half) * z[matrix.ends()[half ^ 1]];
    }
    gather(runCycle(), laplacian.scaling().columns(), z);
  }

  /** As {@link #apply}, for the transpose: the Laplacian is its own, and the rest is reversed. */
  void applyTransposed(double[] r, double[] z) {
    HostMatrix matrix = laplacian.matrix();
    scatter(laplacian.scaling().columns(), r);
    gather(runCycle(), laplacian.scaling().rows(), z);
    for (int i : alone) {
      z[i] = r[i];
    }
    for (int half : outward) {
      z[matrix.ends()[half ^ 1]] -= matrix.value(half) * z[matrix.ends()[half]];
    }
    for (int i : alone) {
      z[i] = solveAlone(i, z[i]);
    }
  }

  /**
   * Overwrites r with about L^-1 r, for the Laplacian L itself. Rows that stand alone keep theirs.
   */
  void applyUnscaled(double[] r) {
    double[] ones = new double[r.length];
    Arrays.fill(ones, 1);
    scatter(ones, r);
    gather(runCycle(), ones, r);
  }

  private double solveAlone(int row, double r) {
    HostMatrix matrix = laplacian.matrix();
    return matrix.sizes()[row] == 0 ? 0 : r / (matrix.sign(row) * matrix.sizes()[row]);
  }

  /** Sets the level's right-hand side, and returns it. */
  private double[] scatter(double[] factors, double[] r) {
    double[] b = equation.editB();
    team.forRanges(
        r.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (rowOf[i] >= 0) {
              b[rowOf[i]] = factors[i] * r[i];
            }
          }
        });
    return b;
  }

  /** Relaxation is in single precision, so x is found in a unit that brings it near 1: returned. */
  private double runCycle() {
    double[] b = equation.editB();
    double size =
        team.max(
            b.length,
            (from, to) -> {
              double max = 0;
              for (int i = from; i < to; i++) {
                double step = Math.abs(b[i]) * inverseDiagonal[i];
                max = step > max ? step : max;
              }
              return max;
            });
    double scale = Vectors.scaleToOne(size);
    Vectors.combine(team, scale, b, 0, b, b);
    Vectors.clear(team, equation.editX());
    multigrid.cycle().run();
    return 1 / scale;
  }

  private void gather(double unit, double[] factors, double[] z) {
    double[] x = equation.x();
    team.forRanges(
        z.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (rowOf[i] >= 0) {
              z[i] = factors[i] * (unit * x[rowOf[i]]);
            }
          }
        });
  }
}
