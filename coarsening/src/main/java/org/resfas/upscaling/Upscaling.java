package org.resfas.upscaling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.resfas.internal.dense.Dense;
import org.resfas.internal.graph.Aggregation;
import org.resfas.internal.graph.Components;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Partition;
import org.resfas.internal.hybrid.HybridLevel;
import org.resfas.internal.level.Assembly;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.ThreadPool;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.sparse.SparseMatrix;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.CoarseningOptions;
import org.resfas.internal.spectral.FluxInterpolation;
import org.resfas.internal.spectral.VertexTransfer;
import org.resfas.internal.upscale.NeumannProblem;

/** A graph and its coarse levels, which are counted from 1. Immutable, and holds no threads. */
public final class Upscaling {
  /** The size of a level. */
  public record Size(int vertices, int edges, int pressureUnknowns, int fluxUnknowns) {}

  private final WeightedGraph graph;
  private final int threads;
  private final Components components;
  private final List<Coarsening> steps = new ArrayList<>();

  private Upscaling(WeightedGraph graph, UpscalingOptions options) {
    this.graph = graph;
    threads = options.threads;
    components = Components.of(graph.level.graph());
  }

  /** Builds the levels. There are fewer than asked for if one has no edges left to coarsen. */
  public static Upscaling of(WeightedGraph graph, UpscalingOptions options) {
    if (options.partition != null && options.partition.length != graph.vertexCount()) {
      throw mismatch("the partition", options.partition.length, graph);
    }
    Upscaling upscaling = new Upscaling(graph, options);
    return upscaling.inTeam(team -> upscaling.coarsen(team, options));
  }

  /** Returns the number of levels, the graph itself included. */
  public int levelCount() {
    return steps.size() + 1;
  }

  /** Returns the number of the graph's connected components. */
  public int componentCount() {
    return components.count();
  }

  /** Returns the size of a level. */
  public Size size(int level) {
    MixedLevel at = level(level);
    return new Size(
        at.graph().vertexCount(), at.graph().edgeCount(), at.modeCount(), at.fluxCount());
  }

  /**
   * Returns the entries of the matrix that a level is solved with: its Laplacian, or its
   * multipliers'.
   */
  public long nonzeros(int level) {
    return level(level) instanceof ElementLevel elements
        ? inTeam(team -> new HybridLevel(team, elements).pattern().items().length)
        : Assembly.laplacian(Team.serial(), graph.level).values().length;
  }

  /**
   * Returns the sources whose solution is the Fiedler vector: the unit eigenvector of the smallest
   * positive eigenvalue of the Laplacian, times that eigenvalue.
   *
   * @throws ArithmeticException if an iteration does not converge
   */
  public double[] fiedlerSources() {
    if (graph.edgeCount() == 0) {
      throw new IllegalArgumentException("a graph with no edges has no Fiedler vector");
    }
    return inTeam(team -> NeumannProblem.fiedlerSources(team, graph.level));
  }

  /** Returns sources less their mean over each component: the part of them that has a solution. */
  public double[] balanced(double[] sources) {
    if (sources.length != graph.vertexCount()) {
      throw mismatch("the right-hand side", sources.length, graph);
    }
    if (!Arrays.stream(sources).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("the right-hand side has a value that is not finite");
    }
    return components.lessMeans(sources);
  }

  /**
   * Solves on one level for the {@link #balanced} part of the sources of the graph's vertices.
   *
   * @throws ArithmeticException if the iteration does not converge
   */
  public Solution solve(int level, double[] sources) {
    MixedLevel target = level(level);
    List<Coarsening> way = steps.subList(0, level);
    return inTeam(
        team -> {
          double[] restricted = restricted(team, level, balanced(sources));
          long start = System.nanoTime();
          NeumannProblem.Answer answer = NeumannProblem.solve(team, target, restricted);
          double seconds = (System.nanoTime() - start) / 1e9;
          double[] pressures = answer.pressures();
          double[] fluxes = answer.fluxes();
          for (int k = level - 1; k >= 0; k--) {
            double[] coarser = pressures;
            pressures = new double[way.get(k).fine().modeCount()];
            VertexTransfer.prolong(team, way.get(k), coarser, pressures);
            fluxes = FluxInterpolation.prolong(team, way.get(k), fluxes);
          }
          return new Solution(graph, components.lessMeans(pressures), fluxes, seconds);
        });
  }

  /** Returns M of a level: the energy form of its fluxes. */
  public Matrix mass(int level) {
    return exported(inTeam(team -> Assembly.mass(team, level(level))));
  }

  /** Returns D of a level, which takes fluxes to net outflows. */
  public Matrix divergence(int level) {
    return exported(Assembly.divergence(level(level)));
  }

  /** Returns the matrix that takes the pressures of a coarse level to the next finer one. */
  public Matrix pressureInterpolation(int level) {
    return exported(VertexTransfer.prolongation(stepTo(level)));
  }

  /** Returns the matrix that takes the fluxes of a coarse level to the next finer one. */
  public Matrix fluxInterpolation(int level) {
    return exported(inTeam(team -> FluxInterpolation.matrix(team, stepTo(level))));
  }

  private Upscaling coarsen(Team team, UpscalingOptions options) {
    List<double[]> samples =
        NeumannProblem.smoothSources(team, graph.level, options.recipe.sampleFlows());
    while (levelCount() < options.levels && !isCheap(options.recipe)) {
      MixedLevel last = level(steps.size());
      boolean given = steps.isEmpty() && options.partition != null;
      // Aggregates depend neither on the number of cores nor, with these weights, on the modes.
      Partition partition =
          steps.isEmpty() && options.partition != null
              ? Partition.of(Components.of(last.graph(), options.partition).labels())
              : aggregate(options);
      if (!given && partition.count() == last.graph().vertexCount()) {
        break;
      }
      CoarseningOptions how =
          options
              .coarsening()
              .following(samples.stream().map(sources -> flow(team, sources)).toList());
      steps.add(
          steps.isEmpty()
              ? Coarsening.of(team, last, partition, how)
              : stepTo(steps.size()).next(team, partition, how));
    }
    return this;
  }

  /** Returns the fluxes of some sources on the last level, scaled to an energy of 1. */
  private double[] flow(Team team, double[] sources) {
    double[] restricted = restricted(team, steps.size(), sources);
    NeumannProblem.Answer answer = NeumannProblem.solve(team, level(steps.size()), restricted);
    double energy = Dense.dot(restricted, answer.pressures());
    Dense.scale(energy > 0 ? 1 / Math.sqrt(energy) : 0, answer.fluxes());
    return answer.fluxes();
  }

  private double[] restricted(Team team, int level, double[] sources) {
    double[] restricted = sources;
    for (Coarsening step : steps.subList(0, level)) {
      double[] finer = restricted;
      restricted = new double[step.coarse().modeCount()];
      VertexTransfer.restrict(team, step, finer, restricted);
    }
    return restricted;
  }

  /**
   * Returns, for each edge of a level, the total weight of the graph's edges that it stands for.
   */
  private double[] weights(int level) {
    if (level == 0) {
      return IntStream.range(0, graph.edgeCount()).mapToDouble(graph::weight).toArray();
    }
    double[] finer = weights(level - 1);
    IndexGroups faces = stepTo(level).quotient().faceHalves();
    return IntStream.range(0, faces.count())
        .mapToDouble(
            face -> IntStream.of(faces.get(face)).mapToDouble(half -> finer[half / 2]).sum())
        .toArray();
  }

  private Partition aggregate(UpscalingOptions options) {
    Graph last = level(steps.size()).graph();
    double[] weights = weights(steps.size());
    double power = options.recipe.contrastPower();
    double[] incident = last.byIncidence(Team.serial(), edge -> Math.pow(weights[edge], power));
    int factor =
        steps.isEmpty() ? options.factor : Math.min(options.factor, options.recipe.laterFactor());
    return Aggregation.of(Team.serial(), last, incident, factor, Aggregation.Criteria.LENIENT);
  }

  private boolean isCheap(Recipe recipe) {
    return !steps.isEmpty()
        && recipe.fewNonzeros() > 0
        && nonzeros(steps.size()) < recipe.fewNonzeros();
  }

  private MixedLevel level(int level) {
    return level == 0 ? graph.level : stepTo(level).coarse();
  }

  private Coarsening stepTo(int level) {
    return steps.get(Objects.checkIndex(level - 1, steps.size()));
  }

  private <T> T inTeam(Function<Team, T> work) {
    try (ThreadPool pool = new ThreadPool()) {
      return work.apply(new Team(threads, pool));
    }
  }

  private static Matrix exported(SparseMatrix matrix) {
    int[][] pattern = new int[matrix.rowCount()][];
    Arrays.setAll(pattern, matrix.pattern()::get);
    CompRowMatrix copy = new CompRowMatrix(matrix.rowCount(), matrix.columnCount(), pattern);
    System.arraycopy(matrix.values(), 0, copy.getData(), 0, matrix.values().length);
    return copy;
  }

  private static IllegalArgumentException mismatch(String what, int length, WeightedGraph graph) {
    return new IllegalArgumentException(
        what
            + " has "
            + length
            + " values, but the graph has "
            + graph.vertexCount()
            + " vertices");
  }
}
