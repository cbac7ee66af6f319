package org.resfas.internal.spectral;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.resfas.internal.level.ElementLevel;

/**
 * A patch of a coarse level, in hybrid form. Its nodes are the modes, and one multiplier per trace.
 * An element's local fluxes are M^-1 times their drives: the mean pressure less the multiplier for
 * a PV trace, minus the multiplier for another trace, and the mode for a bubble.
 *
 * <p>The last vertices may be <em>stars</em>: one node each, with a resistance to each PV trace.
 */
final class ElementPatch implements Patch {
  private final ElementLevel level;
  private final int[] vertices;
  private final IntUnaryOperator placeOf;

  /** For each vertex, the node of each local flux, and last that of the mean pressure. */
  private final int[][] nodes;

  private final int[] modeNodes;
  private final int firstStar;
  private final Green green;

  ElementPatch(ElementLevel level, int[] vertices, IntUnaryOperator placeOf, int ground) {
    this(level, vertices, new int[0], placeOf, ground);
  }

  /** Takes stars as well, whose places follow those of the other vertices. */
  ElementPatch(
      ElementLevel level, int[] vertices, int[] stars, IntUnaryOperator placeOf, int ground) {
    this.level = level;
    this.vertices = vertices;
    this.placeOf = placeOf;
    nodes = new int[vertices.length][];
    int modeCount = stars.length;
    for (int vertex : vertices) {
      modeCount += level.modes(vertex);
    }
    modeNodes = new int[modeCount];
    // Shared nodes come last, so that elimination fills in nothing before it reaches them.
    int privateCount = numberPrivate(vertices);
    firstStar = numberShared(vertices, privateCount);
    int nodeCount = firstStar + stars.length;
    for (int k = 0; k < stars.length; k++) {
      modeNodes[modeCount - stars.length + k] = firstStar + k;
    }
    int groundNode = nodes[ground][nodes[ground].length - 1];
    CondensedGreen.Elements elements = (i, matrix) -> addElement(vertices[i], nodes[i], matrix);
    if (nodeCount > Green.DENSE_SIZE) {
      green =
          new CondensedGreen(
              nodes,
              privateCount,
              nodeCount,
              elements,
              matrix -> addStars(stars, matrix),
              groundNode);
    } else {
      Green.Builder matrix = Green.builder(nodeCount);
      for (int i = 0; i < vertices.length; i++) {
        elements.write(i, matrix);
      }
      addStars(stars, matrix);
      green = matrix.groundedAt(groundNode);
    }
  }

  @Override
  public Green green() {
    return green;
  }

  @Override
  public int[] modeNodes() {
    return modeNodes;
  }

  @Override
  public int port(int half, int trace) {
    return nodes[placeOf.applyAsInt(level.graph().ends()[half])][level.localPlace()[half] + trace];
  }

  @Override
  public double seriesResistance(int half) {
    return 0;
  }

  @Override
  public double[] record(double[] potentials) {
    return Arrays.stream(vertices)
        .boxed()
        .flatMapToDouble(v -> Arrays.stream(drives(potentials, v)))
        .toArray();
  }

  @Override
  public double flux(double[] potentials, int half, int trace) {
    int vertex = level.graph().ends()[half];
    double[] drives = drives(potentials, vertex);
    int row = (level.localPlace()[half] + trace) * drives.length;
    double flux = 0;
    for (int j = 0; j < drives.length; j++) {
      flux += level.inverseElements()[vertex][row + j] * drives[j];
    }
    return flux;
  }

  private double[] drives(double[] potentials, int vertex) {
    int[] own = nodes[placeOf.applyAsInt(vertex)];
    double[] drives = new double[level.localSize(vertex)];
    int traces = level.localTraces(vertex);
    Arrays.setAll(drives, j -> j < traces ? -potentials[own[j]] : potentials[own[j]]);
    for (int half : level.graph().incidence().get(vertex)) {
      drives[level.localPlace()[half]] += potentials[own[drives.length]];
    }
    return drives;
  }

  private int numberPrivate(int[] vertices) {
    int count = 0;
    for (int i = 0, mode = 0; i < vertices.length; i++) {
      int size = level.localSize(vertices[i]);
      int[] own = new int[size + 1];
      nodes[i] = own;
      for (int half : level.graph().incidence().get(vertices[i])) {
        for (int trace = sharedTraces(half); trace < level.traces(half / 2); trace++) {
          own[level.localPlace()[half] + trace] = count++;
        }
      }
      own[size] = count++;
      modeNodes[mode++] = own[size];
      for (int bubble = level.localTraces(vertices[i]); bubble < size; bubble++) {
        own[bubble] = count++;
        modeNodes[mode++] = own[bubble];
      }
    }
    return count;
  }

  private int numberShared(int[] vertices, int first) {
    int count = first;
    for (int i = 0; i < vertices.length; i++) {
      for (int half : level.graph().incidence().get(vertices[i])) {
        int j = neighbourPlace(half);
        for (int trace = 0; j > i && trace < sharedTraces(half); trace++) {
          if (j < vertices.length) {
            nodes[j][level.localPlace()[half ^ 1] + trace] = count;
          }
          nodes[i][level.localPlace()[half] + trace] = count++;
        }
      }
    }
    return count;
  }

  private int sharedTraces(int half) {
    int place = neighbourPlace(half);
    return place < 0 ? 0 : place < vertices.length ? level.traces(half / 2) : 1;
  }

  private void addStars(int[] stars, Green.Entries matrix) {
    for (int k = 0; k < stars.length; k++) {
      for (int half : level.graph().incidence().get(stars[k])) {
        int place = neighbourPlace(half);
        if (place >= 0 && place < vertices.length + k) {
          boolean star = place >= vertices.length;
          int other = star ? firstStar + place - vertices.length : port(half ^ 1, 0);
          double conductance = star ? level.conductance(half / 2) : 1 / level.resistances()[half];
          matrix.add(firstStar + k, firstStar + k, conductance);
          matrix.add(other, other, conductance);
          matrix.add(firstStar + k, other, -conductance);
        }
      }
    }
  }

  private int neighbourPlace(int half) {
    int other = level.graph().ends()[half ^ 1];
    return other < 0 ? -1 : placeOf.applyAsInt(other);
  }

  private void addElement(int vertex, int[] own, Green.Entries matrix) {
    int size = level.localSize(vertex);
    int traces = level.localTraces(vertex);
    double[] inverse = level.inverseElements()[vertex];
    int[] pvPlaces = level.graph().incidence().get(vertex);
    Arrays.setAll(pvPlaces, k -> level.localPlace()[pvPlaces[k]]);
    double[] meanColumn = new double[size];
    for (int i = 0; i < size; i++) {
      for (int j = i; j < size; j++) {
        matrix.add(own[i], own[j], (i < traces == j < traces ? 1 : -1) * inverse[i * size + j]);
      }
      for (int place : pvPlaces) {
        meanColumn[i] += inverse[i * size + place];
      }
      matrix.add(own[i], own[size], i < traces ? -meanColumn[i] : meanColumn[i]);
    }
    for (int place : pvPlaces) {
      matrix.add(own[size], own[size], meanColumn[place]);
    }
  }
}
