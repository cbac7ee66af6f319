package org.resfas.internal.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.resfas.internal.dense.Dense;
import org.resfas.internal.dense.Eigenpairs;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.level.ElementLevel;
import org.resfas.internal.level.MixedLevel;

/** The eigenproblem on an aggregate and one layer of vertices around it. */
final class Neighbourhood {
  /**
   * The most entries in the element matrices of a layer. Around hubs, a coarse level's layer is
   * nearly the whole graph; it then keeps its smallest elements, and the others become stars.
   */
  private static final long MOST_ENTRIES = 400_000;

  private final MixedLevel level;
  private final int memberCount;
  private final int[] vertices;
  private final int[] stars;
  private final Region region;
  private final Eigenpairs pairs;
  private final List<double[]> potentials = new ArrayList<>();

  Neighbourhood(MixedLevel level, double[] weights, int[] members, CoarseningOptions options) {
    this.level = level;
    memberCount = members.length;
    int[] layer = layerAround(level.graph(), members).toArray();
    int[] whole = affordable(level, Arrays.stream(layer)).toArray();
    vertices = IntStream.concat(Arrays.stream(members), Arrays.stream(whole)).toArray();
    stars = Arrays.stream(layer).filter(vertex -> Arrays.binarySearch(whole, vertex) < 0).toArray();
    region = new Region(level, weights, vertices, stars, this::placeOf);
    int wanted = Math.max(options.modes(), options.traces()) - 1;
    pairs = region.lowestModes(wanted, options.modeThreshold());
    for (int k = 0; options.traces() > 1 && k < pairs.values().length; k++) {
      // The potentials of the eigenvector with q' W q = 1.
      double[] response = region.respond(pairs.vectors()[k]);
      Dense.scale(region.eigenvalue(pairs.values()[k]) * Math.sqrt(region.totalWeight()), response);
      potentials.add(response);
    }
  }

  /** Returns the weighted eigenvectors, lowest first, cut down to the aggregate's first modes. */
  List<double[]> modes(int modeCount) {
    return Arrays.stream(pairs.vectors()).map(vector -> Arrays.copyOf(vector, modeCount)).toList();
  }

  /** Returns each eigenvector's flux through the traces of some half-edges of the aggregate. */
  List<double[]> fluxes(int[] halves, int traceCount) {
    List<double[]> fluxes = new ArrayList<>();
    for (double[] potential : potentials) {
      double[] flux = new double[traceCount];
      int port = 0;
      for (int half : halves) {
        int other = level.graph().ends()[half ^ 1];
        boolean inside = other >= 0 && placeOf(other) >= 0;
        for (int trace = 0; trace < level.traces(half / 2); trace++) {
          flux[port++] = inside ? region.patch.flux(potential, half, trace) : 0;
        }
      }
      fluxes.add(flux);
    }
    return fluxes;
  }

  private static IntStream layerAround(Graph graph, int[] members) {
    return Arrays.stream(members)
        .flatMap(member -> Arrays.stream(graph.incidence().get(member)))
        .map(half -> graph.ends()[half ^ 1])
        .filter(other -> other >= 0 && Arrays.binarySearch(members, other) < 0)
        .sorted()
        .distinct();
  }

  private static IntStream affordable(MixedLevel level, IntStream layer) {
    if (!(level instanceof ElementLevel elements)) {
      return layer;
    }
    IntStream.Builder kept = IntStream.builder();
    long entries = 0;
    for (int vertex : layer.boxed().sorted(Comparator.comparingInt(elements::localSize)).toList()) {
      entries += elements.inverseElements()[vertex].length;
      if (entries <= MOST_ENTRIES) {
        kept.add(vertex);
      }
    }
    return kept.build().sorted();
  }

  private int placeOf(int vertex) {
    int star = Arrays.binarySearch(stars, vertex);
    if (star >= 0) {
      return vertices.length + star;
    }
    int place = Arrays.binarySearch(vertices, 0, memberCount, vertex);
    return place >= 0 ? place : Arrays.binarySearch(vertices, memberCount, vertices.length, vertex);
  }
}
