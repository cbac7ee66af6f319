package org.resfas.upscaling;

import java.util.BitSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;

/** An undirected graph with positive weights, which need not be connected. Immutable. */
public final class WeightedGraph {
  final TwoPointLevel level;

  private WeightedGraph(TwoPointLevel level) {
    this.level = level;
  }

  /** Starts a graph of at least one vertex. Vertices are counted from 0. */
  public static Builder builder(int vertexCount) {
    return new Builder(vertexCount);
  }

  /** Returns the number of vertices. */
  public int vertexCount() {
    return level.graph().vertexCount();
  }

  /** Returns the number of edges. They keep the order in which they were added. */
  public int edgeCount() {
    return level.graph().edgeCount();
  }

  /** Returns the vertex that an edge's positive flux leaves. */
  public int tail(int edge) {
    return level.graph().tail(edge);
  }

  /** Returns the vertex that an edge's positive flux enters. */
  public int head(int edge) {
    return level.graph().head(edge);
  }

  /** Returns an edge's weight: its flux per unit of pressure drop. */
  public double weight(int edge) {
    return level.conductance(edge);
  }

  /** Collects a graph. Not thread-safe, and spent once it has built one. */
  public static final class Builder {
    private final int vertexCount;
    private final IntStream.Builder ends = IntStream.builder();
    private final DoubleStream.Builder resistances = DoubleStream.builder();

    private Builder(int vertexCount) {
      if (vertexCount < 1) {
        throw new IllegalArgumentException("a graph needs a vertex, but has " + vertexCount);
      }
      this.vertexCount = vertexCount;
    }

    /** Adds an edge. A self-loop, or an edge of weight zero, carries no flux and is left out. */
    public Builder addEdge(int tail, int head, double weight) {
      if (Math.min(tail, head) < 0 || Math.max(tail, head) >= vertexCount) {
        throw new IllegalArgumentException(
            "the edge " + tail + "-" + head + " leaves the vertices 0 to " + (vertexCount - 1));
      }
      if (!(weight == 0 || (weight >= 1e-150 && weight <= 1e150))) {
        throw new IllegalArgumentException(
            "a weight must be 0 or from 1e-150 to 1e150, but one is " + weight);
      }
      if (tail != head && weight > 0) {
        ends.add(tail).add(head);
        resistances.add(0.5 / weight).add(0.5 / weight);
      }
      return this;
    }

    /** Returns the graph. */
    public WeightedGraph build() {
      Graph graph = Graph.of(Team.serial(), vertexCount, ends.build().toArray(), new BitSet());
      return new WeightedGraph(new TwoPointLevel(graph, resistances.build().toArray()));
    }
  }
}
