package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.resfas.api.Hierarchy;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.cycle.Equation;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.darcy.CycleParts;
import org.resfas.internal.darcy.HierarchyView;
import org.resfas.internal.darcy.Multigrid;
import org.resfas.internal.layout.DomainDecomposition;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.lumping.LumpingOptions;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.twopoint.Edges;
import org.resfas.internal.twopoint.LinearizedLaws;
import org.resfas.internal.twopoint.TwoPointOperator;

/** One cycle on a {@link Laplacian}, as an approximate inverse of the matrix that it stands for. */
final class LaplacianCycle {
  private final Team team;
  private final CycleParts parts;
  private final LaplacianGraph graph;
  private final CoarseSpaces spaces;
  private final LinearizedLaws laws;
  private final TwoPointOperator operator;
  private final Equation equation;
  private final Multigrid multigrid;

  /** The level's row for each of the matrix's. Only a lone row may have none, and then -1. */
  private final int[] rowOf;

  /** By the level's row. */
  private final double[] inverseDiagonal;

  private Laplacian laplacian;
  private LoneRows lone;
  private int runs;

  /** With idle edges, the graph also has those that conduct nothing at present. */
  LaplacianCycle(
      Team team,
      Laplacian laplacian,
      boolean withIdleEdges,
      SolverOptions options,
      LumpingOptions lumping) {
    this.team = team;
    this.laplacian = laplacian;
    lone = LoneRows.of(laplacian.matrix(), laplacian.components());
    graph = LaplacianGraph.of(team, laplacian, lone, withIdleEdges);
    parts = new CycleParts(options);
    TwoPointLevel finest = graph.level(team, laplacian);
    Team.Both<Function<SlicedPattern, CoarseSpaces>, SlicedPattern> built =
        team.both(
            () -> CoarseSpaces.coarsen(team, finest, options, options.get(Option.LEVELS), lumping),
            () ->
                SlicedPattern.of(
                    team, new DomainDecomposition(team, finest.graph(), finest::conductance)));
    SlicedPattern pattern = built.second();
    spaces = built.first().apply(pattern);
    List<SmoothedAggregation> interpolation =
        spaces.isEmpty() || options.get(Option.RELAXATION) == Option.Relaxation.KRYLOV
            ? CoarseSpaces.interpolation(team, pattern, finest)
            : List.of();
    laws = new LinearizedLaws(pattern.rowCount());
    operator = new TwoPointOperator(team, pattern, parts.kernels(), laws, () -> interpolation);
    equation = new Equation(team, operator);
    multigrid = spaces.newMultigrid(operator, equation, parts);

    int[] byNode = graph.ordered().byNode(pattern.rows().rowOf());
    rowOf = Arrays.stream(graph.nodeOf()).map(node -> node < 0 ? -1 : byNode[node]).toArray();
    inverseDiagonal = new double[pattern.rowCount()];

    loadValues();
  }

  Laplacian laplacian() {
    return laplacian;
  }

  LaplacianGraph graph() {
    return graph;
  }

  /** Returns how often this cycle has run. */
  int runs() {
    return runs;
  }

  Hierarchy hierarchy() {
    return new HierarchyView(operator.pattern(), rowOf, rowOf.length, spaces, parts.kernels());
  }

  /** Takes the values of a Laplacian that the graph {@link LaplacianGraph#covers covers}. */
  void load(Laplacian next) {
    if (!laplacian.hasEdgesOf(next)) {
      lone = LoneRows.of(next.matrix(), next.components());
      // In the level, a lone row is left with an empty equation.
      Arrays.fill(equation.editB(), 0);
    }
    laplacian = next;
    loadValues();
  }

  private void loadValues() {
    Edges edges = operator.edges();
    double[] conductances = laplacian.conductances();
    team.forRanges(
        conductances.length,
        (from, to) -> {
          for (int edge = from; edge < to; edge++) {
            edges.setConductance(edge, conductances[edge]);
          }
        });
    double[] leaks = laplacian.leaks();
    double[] storage = laws.storage();
    VectorOps.clear(team, storage);
    team.forRanges(
        rowOf.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (!lone.contains(i)) {
              double diagonal = laplacian.scaling().diagonal(laplacian.matrix(), i);
              inverseDiagonal[rowOf[i]] = diagonal > 0 ? 1 / diagonal : 0;
              storage[rowOf[i]] = leaks[i];
            }
          }
        });
    for (int face = 0; face < graph.faces().length; face++) {
      int row = rowOf[graph.faces()[face]];
      edges.setBoundary(conductances.length + face, storage[row], 0, 0, false);
      storage[row] = 0;
    }
    laws.setTerms(true, !VectorOps.isZero(storage));
    List<int[]> floating =
        laplacian.floatingRegions().stream().filter(rows -> !lone.contains(rows[0])).toList();
    operator.setFloatingRegions(
        floating.stream().map(rows -> Arrays.stream(rows).map(i -> rowOf[i]).toArray()).toList());
    multigrid.reset();
    operator.rescale(equation.x());
  }

  /** Overwrites z with about A^-1 r. The arrays may be the same. */
  void apply(double[] r, double[] z) {
    HostMatrix matrix = laplacian.matrix();
    double[] rows = laplacian.scaling().rows();
    double[] b = scatter(rows, r);
    for (int i : lone.rows()) {
      z[i] = solveAlone(i, r[i]);
    }
    for (int half : lone.couplings()) {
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
    for (int i : lone.rows()) {
      z[i] = r[i];
    }
    for (int half : lone.couplings()) {
      z[matrix.ends()[half ^ 1]] -= matrix.value(half) * z[matrix.ends()[half]];
    }
    for (int i : lone.rows()) {
      z[i] = solveAlone(i, z[i]);
    }
  }

  /** Overwrites r with about L^-1 r, for the Laplacian L itself. Lone rows keep theirs. */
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
            if (!lone.contains(i)) {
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
    double scale = VectorOps.scaleToOne(size);
    VectorOps.combine(team, scale, b, 0, b, b);
    equation.startFromZero();
    multigrid.cycle().run();
    runs++;
    return 1 / scale;
  }

  private void gather(double unit, double[] factors, double[] z) {
    double[] x = equation.x();
    team.forRanges(
        z.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            if (!lone.contains(i)) {
              z[i] = factors[i] * (unit * x[rowOf[i]]);
            }
          }
        });
  }
}
