package org.resfas.internal.discretization;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Components;
import org.resfas.internal.twopoint.Edges;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * Clusters of cells that conduct far better within than across their rim, such as water perched
 * behind dry rock. Each cell of one can be in balance while the level of the whole is far off.
 */
public final class Ponds {
  /** Connections are added to the clusters in classes of conductance, each this much lower. */
  private static final double CLASS_WIDTH = 100;

  private static final int CLASSES = 10;

  private final TwoPointOperator operator;
  private final double[] x;
  private final double[] residual;
  private final List<Link> links = new ArrayList<>();

  private record Link(int a, int b, double conductance) {}

  private Ponds(Discretization discretization) {
    operator = discretization.operator;
    x = discretization.equation.x();
    residual = discretization.equation.residual();
    operator
        .edges()
        .forConnections(x, (a, b, conductance) -> links.add(new Link(a, b, conductance)));
  }

  /** Returns the largest shift that the balance of any cluster asks for. */
  public static double largestError(Discretization discretization) {
    Ponds ponds = new Ponds(discretization);
    boolean[] held = ponds.operator.held();
    int[] parents = Components.singletons(held.length);
    double least = ponds.links.stream().mapToDouble(Link::conductance).max().orElse(0);
    double error = 0;
    for (int n = 0; n < CLASSES; n++) {
      least /= CLASS_WIDTH;
      for (Link link : ponds.links) {
        if (link.conductance > least && !held[link.a] && !held[link.b]) {
          Components.join(parents, link.a, link.b);
        }
      }
      error = Math.max(error, ponds.largestError(Components.of(parents.clone())));
    }
    return error;
  }

  private double largestError(Components clusters) {
    int[] labels = clusters.labels();
    double[] surplus = new double[clusters.count()];
    double[] stiffness = new double[clusters.count()];
    Edges edges = operator.edges();
    for (int row = 0; row < labels.length; row++) {
      surplus[labels[row]] += residual[row];
      stiffness[labels[row]] +=
          operator.laws().capacities()[row] + edges.boundaryConductance(row, x);
    }
    for (Link link : links) {
      if (labels[link.a] != labels[link.b]) {
        stiffness[labels[link.a]] += link.conductance;
        stiffness[labels[link.b]] += link.conductance;
      }
    }
    return IntStream.range(0, surplus.length)
        .filter(cluster -> stiffness[cluster] > 0)
        .mapToDouble(cluster -> Math.abs(surplus[cluster]) / stiffness[cluster])
        .max()
        .orElse(0);
  }
}
