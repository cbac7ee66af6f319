package org.resfas.internal.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.resfas.internal.dense.Dense;
import org.resfas.internal.graph.Quotient;
import org.resfas.internal.level.MixedLevel;

/**
 * The local problem of one aggregate, factored once for all its faces. A flux through a face is
 * extended inwards with the least energy, from a source that is spread by weight.
 */
final class Aggregate {
  /**
   * One face, as this aggregate sees it.
   *
   * @param halves its fine half-edges on this side
   * @param ports the port of each of their traces
   * @param net 1 for each of those traces that carries a net flux, and 0 for the others
   * @param series the resistance behind each port
   */
  record Side(int[] halves, int[] ports, double[] net, double[] series) {}

  /** The upper triangle of an element matrix, and the potentials of each of its local fluxes. */
  record Element(double[][] matrix, double[][] potentials) {}

  final Region region;
  private final int[] faceHalves;
  private final Side[] sides;
  private final double[] spread;
  private final double[] spreadResponse;
  private final double spreadEnergy;

  Aggregate(MixedLevel level, Quotient quotient, double[] weights, int aggregate) {
    int[] aggregateOf = quotient.aggregateOf();
    int[] placeOf = quotient.placeOf();
    int[] members = quotient.members().get(aggregate);
    region =
        new Region(level, weights, members, v -> aggregateOf[v] == aggregate ? placeOf[v] : -1);
    spread = region.source(region.constant);
    spreadResponse = region.respond(region.constant);
    spreadEnergy = work(region.patch.modeNodes(), spread, spreadResponse);
    faceHalves = quotient.coarse().incidence().get(aggregate);
    sides = new Side[faceHalves.length];
    for (int k = 0; k < sides.length; k++) {
      sides[k] = side(level, quotient, faceHalves[k]);
    }
  }

  /** Returns the side of one of this aggregate's coarse half-edges. */
  Side side(int coarseHalf) {
    return sides[Arrays.binarySearch(faceHalves, coarseHalf)];
  }

  /** Adds to a matrix the energy form of the extensions of one side's traces. */
  void addResistance(Side side, double[][] matrix) {
    int[] ports = side.ports();
    double[] net = side.net();
    region.patch.green().addBlock(ports, matrix);
    for (int i = 0; i < ports.length; i++) {
      double across = net[i] * spreadEnergy - spreadResponse[ports[i]];
      for (int j = 0; j < ports.length; j++) {
        matrix[i][j] += across * net[j] - net[i] * spreadResponse[ports[j]];
      }
      matrix[i][i] += side.series()[i];
    }
  }

  /** Returns the potentials of the extension of a trace, given as outward fluxes. */
  private double[] extend(Side side, double[] trace) {
    double[] potentials = region.patch.green().solve(side.ports(), trace);
    double net = Dense.dot(side.net(), trace);
    for (int i = 0; i < potentials.length; i++) {
      potentials[i] = net * spreadResponse[i] - potentials[i];
    }
    return potentials;
  }

  /**
   * Returns what drives each of a side's traces under a mode's source, beyond the mean pressure.
   */
  double[] drives(Side side, double[] mode) {
    double[] potentials = region.respond(mode);
    double mean = work(region.patch.modeNodes(), spread, potentials);
    double[] drives = new double[side.ports().length];
    Arrays.setAll(drives, i -> potentials[side.ports()[i]] - side.net()[i] * mean);
    return drives;
  }

  /** Returns the weighted modes after the constant: what is independent among the candidates. */
  List<double[]> independentModes(List<double[]> candidates, int limit) {
    List<double[]> basis = new ArrayList<>(List.of(region.constant));
    for (double[] candidate : candidates) {
      if (basis.size() < limit && Dense.orthonormalize(basis, candidate)) {
        basis.add(candidate);
      }
    }
    return basis.subList(1, basis.size());
  }

  /**
   * Returns the element matrix: the energy products of the extended traces and the bubbles. Each is
   * the work of one's loads on the other's potentials.
   */
  Element element(double[][][] tracesByFace, List<double[]> modes) {
    int size = modes.size();
    for (int half : faceHalves) {
      size += tracesByFace[half / 2].length;
    }
    double[][] element = Dense.square(size);
    double[][] potentials = new double[size][];
    double[] means = new double[size];
    int[] modeNodes = region.patch.modeNodes();
    int j = 0;
    for (int k = 0; k < sides.length; k++) {
      Side side = sides[k];
      double[][] traces = tracesByFace[faceHalves[k] / 2];
      for (int t = 0; t < traces.length; t++, j++) {
        potentials[j] = extend(side, traces[t]);
        means[j] = work(modeNodes, spread, potentials[j]);
        for (int i = 0; i <= j; i++) {
          element[i][j] = (t == 0 ? means[i] : 0) - work(side.ports(), traces[t], potentials[i]);
        }
        for (int s = 0; s <= t; s++) {
          for (int port = 0; port < traces[t].length; port++) {
            element[j - t + s][j] += side.series()[port] * traces[s][port] * traces[t][port];
          }
        }
      }
    }
    for (double[] mode : modes) {
      potentials[j] = region.respond(mode);
      double[] source = region.source(mode);
      for (int i = 0; i <= j; i++) {
        element[i][j] = work(modeNodes, source, potentials[i]);
      }
      j++;
    }
    return new Element(element, potentials);
  }

  private Side side(MixedLevel level, Quotient quotient, int coarseHalf) {
    int[] halves = quotient.faceHalves().get(coarseHalf / 2);
    int count = 0;
    for (int k = 0; k < halves.length; k++) {
      halves[k] ^= coarseHalf & 1;
      count += level.traces(halves[k] / 2);
    }
    Side side = new Side(halves, new int[count], new double[count], new double[count]);
    int port = 0;
    for (int half : halves) {
      side.net[port] = 1;
      side.series[port] = region.patch.seriesResistance(half);
      for (int trace = 0; trace < level.traces(half / 2); trace++) {
        side.ports[port++] = region.patch.port(half, trace);
      }
    }
    return side;
  }

  private static double work(int[] nodes, double[] loads, double[] potentials) {
    double work = 0;
    for (int k = 0; k < nodes.length; k++) {
      work += loads[k] * potentials[nodes[k]];
    }
    return work;
  }
}
