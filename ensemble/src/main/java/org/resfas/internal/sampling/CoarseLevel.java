package org.resfas.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Partition;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.spectral.Coarsening;
import org.resfas.internal.spectral.CoarseningOptions;

/**
 * The field's equation and the flow's, coarsened by the same aggregates. Immutable.
 *
 * @param aggregateOf for each vertex of the next finer level
 */
record CoarseLevel(
    int[] aggregateOf,
    CoarseSystem.Shape field,
    double[] volumes,
    CoarseSystem.Shape flow,
    double[] sources,
    double[] boundaryPressures,
    int[] outlet,
    Numerics numerics) {
  /** Unless levels are asked for, coarsening stops before it leaves fewer vertices than this. */
  private static final int FEWEST_VERTICES = 8;

  private static final double LEAST_SHRINKING = 0.75;

  /** Builds all coarse levels, on one thread, so that every process gets the same. */
  static List<CoarseLevel> hierarchy(Study study, TwoPointLevel finestField) {
    Team team = Team.serial();
    CoarseningOptions options = new CoarseningOptions(study.factor(), 1, 0, 1, true);
    Boundary boundary = new Boundary(study.flow(), study.outlet());
    Bricks bricks = new Bricks(study.spde());
    MixedLevel field = finestField;
    MixedLevel flow = boundary.level();
    double[] volumes = study.spde().volumes();
    double[] sources = study.flow().sources();
    List<CoarseLevel> levels = new ArrayList<>();
    while (levels.size() + 1 != study.levels()) {
      Partition partition = bricks.next(field.graph(), study.factor());
      if (partition.count() > LEAST_SHRINKING * volumes.length
          || (study.levels() == 0 && partition.count() < FEWEST_VERTICES)) {
        break;
      }
      field = Coarsening.of(team, field, partition, options).coarse();
      flow = Coarsening.of(team, flow, partition, options).coarse();
      volumes = sums(partition.aggregateOf(), volumes, partition.count());
      sources = sums(partition.aggregateOf(), sources, partition.count());
      levels.add(
          new CoarseLevel(
              partition.aggregateOf(),
              CoarseSystem.Shape.of((ElementLevel) field),
              volumes,
              CoarseSystem.Shape.of((ElementLevel) flow),
              sources,
              boundary.kirchhoffPressures(),
              boundary.outletEdges(flow.graph()),
              study.numerics()));
    }
    return levels;
  }

  /** Takes noise down from the next finer level. Its sums are white noise on the aggregates. */
  double[] restrict(double[] noise) {
    return sums(aggregateOf, noise, volumes.length);
  }

  /** Returns what takes this level's noise to its outflow, for one thread. */
  ToDoubleFunction<double[]> solver() {
    CoarseSystem fieldSystem = new CoarseSystem(field, volumes, new double[] {0});
    fieldSystem.rescale(new double[volumes.length]);
    CoarseSystem flowSystem = new CoarseSystem(flow, new double[0], boundaryPressures);
    return noise -> {
      flowSystem.rescale(fieldSystem.solve(noise, numerics.fieldTolerance));
      return flowSystem.outflow(flowSystem.solve(sources, numerics.flowTolerance), outlet);
    };
  }

  /** As {@link FineLevel#response}. */
  Response response() {
    double[] none = new double[volumes.length];
    double[] onOutlet = new double[boundaryPressures.length];
    Graph graph = flow.hybrid().elements().graph();
    Arrays.stream(outlet).forEach(edge -> onOutlet[Graph.boundary(graph.head(edge))] = 1);
    CoarseSystem adjoint = new CoarseSystem(flow, new double[0], onOutlet);
    CoarseSystem flowSystem = new CoarseSystem(flow, new double[0], boundaryPressures);
    CoarseSystem fieldSystem = new CoarseSystem(field, volumes, new double[] {0});
    List.of(adjoint, flowSystem, fieldSystem).forEach(system -> system.rescale(none));
    double outflow = flowSystem.outflow(flowSystem.solve(sources, Accuracy.COARSE_FLOW), outlet);
    double[] byField = flowSystem.work(adjoint.drives(adjoint.solve(none, Accuracy.COARSE_FLOW)));
    return Response.of(
        outflow, Arrays.copyOf(fieldSystem.solve(byField, Accuracy.FIELD), none.length));
  }

  /** Returns the entries of the multipliers' matrix. */
  int entries() {
    return flow.hybrid().pattern().items().length;
  }

  private static double[] sums(int[] aggregateOf, double[] values, int count) {
    double[] sums = new double[count];
    for (int v = 0; v < values.length; v++) {
      sums[aggregateOf[v]] += values[v];
    }
    return sums;
  }
}
