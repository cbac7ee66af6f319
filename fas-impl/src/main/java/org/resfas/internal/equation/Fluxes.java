package org.resfas.internal.equation;

import java.util.function.DoubleUnaryOperator;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;
import org.resfas.internal.parallel.Team;

/**
 * The flux of each edge, from tail to head:
 *
 * <pre>
 * v = (p_tail - p_head - g) / (share of the tail + share of the head).
 * </pre>
 *
 * A share is a resistance, over mobility and over k. Under harmonic averaging each side has its
 * own; under upstream averaging the upstream side has the whole, and so has a perforation's cell.
 */
public final class Fluxes {
  /** The fluxes of the last evaluation. */
  public final double[] values;

  private final Team team;
  private final Network network;
  private final Rock rock;
  private final int[] ends;
  private final int firstOuter;

  /** By outer edge: the resistance, the pressure beyond a face, and the resistivity there. */
  private final double[] outerResistances;

  private final double[] facePressures;
  private final double[] faceResistivities;

  /** By half-edge of a connection, with mobility. They are the network's own if that is 1. */
  private double[] resistances;

  private double[] scaledResistances = {};
  private double[] heads = {};
  private boolean hasHeads;
  private boolean upstream;

  Fluxes(Team team, Network network, Rock rock) {
    this.team = team;
    this.network = network;
    this.rock = rock;
    ends = network.graph.ends();
    firstOuter = network.firstPerforation;
    values = new double[network.graph.edgeCount()];
    outerResistances = new double[values.length - firstOuter];
    facePressures = new double[outerResistances.length];
    faceResistivities = new double[outerResistances.length];
    resistances = network.resistances;
  }

  void load(Problem problem) {
    upstream = problem.faceAveraging() == FaceAveraging.UPSTREAM;
    hasHeads = problem.hasHeads();
    resistances = network.resistances;
    if (upstream || problem.hasMobilities()) {
      scaledResistances =
          scaledResistances.length == 0 ? new double[2 * firstOuter] : scaledResistances;
      resistances = scaledResistances;
      team.forRanges(2 * firstOuter, (from, to) -> scale(problem, from, to));
    }
    if (hasHeads) {
      heads = heads.length == 0 ? new double[values.length] : heads;
      team.forRanges(values.length, (from, to) -> loadHeads(problem, from, to));
    }
    for (int e = firstOuter; e < values.length; e++) {
      double mobility = network.mobility(problem, 2 * e);
      if (e < network.firstFace) {
        int well = network.itemOf[ends[2 * e + 1]] - network.grid.cellCount();
        boolean shut = problem.wellControl(well).kind() == WellControl.Kind.SHUT;
        mobility *= shut ? 0 : problem.perforationMobility(network.originOf[e]);
      }
      outerResistances[e - firstOuter] = wholeResistance(e) / mobility;
    }
  }

  /** Sets the faces to a function of the problem's pressures, under the rock's present laws. */
  void loadFaces(Problem problem, DoubleUnaryOperator potential) {
    for (int e = network.firstFace; e < values.length; e++) {
      double pressure = potential.applyAsDouble(problem.boundaryPressure(network.originOf[e]));
      facePressures[e - firstOuter] = pressure;
      faceResistivities[e - firstOuter] =
          upstream ? 1 / rock.law(ends[2 * e]).multiplier(pressure) : 1;
    }
  }

  /** Returns whether the direction of a flux decides its coefficient. */
  public boolean isUpstream() {
    return upstream;
  }

  /** Returns whether an edge can carry anything. */
  boolean isOpen(int edge) {
    return Double.isFinite(linearResistance(edge));
  }

  /** Returns an edge's resistance at k = 1, in the direction in which it is least. */
  double linearResistance(int edge) {
    if (edge >= firstOuter) {
      return outerResistances[edge - firstOuter];
    }
    double a = resistances[2 * edge];
    double b = resistances[2 * edge + 1];
    return upstream ? Math.min(a, b) : a + b;
  }

  /** Sets a range of fluxes, from pressures and the rock's resistivities at them. */
  void evaluate(double[] p, int from, int to) {
    int plainEnd = upstream || hasHeads ? from : Math.max(from, Math.min(to, firstOuter));
    harmonic(p, from, plainEnd);
    for (int e = plainEnd; e < to; e++) {
      double drive = drive(p, e);
      values[e] = drive / (share(2 * e, drive) + share(2 * e + 1, drive));
    }
  }

  /** Returns the pressure beyond an edge's head. */
  double headPressure(double[] p, int edge) {
    return edge < network.firstFace ? p[ends[2 * edge + 1]] : facePressures[edge - firstOuter];
  }

  double gravity(int edge) {
    return hasHeads ? heads[edge] : 0;
  }

  double drive(double[] p, int edge) {
    return p[ends[2 * edge]] - headPressure(p, edge) - gravity(edge);
  }

  /** Returns a half-edge's share of its edge's resistance, for a flux with the given sign. */
  double share(int half, double direction) {
    int edge = half >> 1;
    boolean isTail = (half & 1) == 0;
    if (edge < firstOuter) {
      boolean counts = !upstream || isTail == direction >= 0;
      return counts ? resistances[half] * rock.resistivities[ends[half]] : 0;
    }
    double resistance = outerResistances[edge - firstOuter];
    if (upstream && edge >= network.firstFace && direction < 0) {
      return isTail ? 0 : resistance * faceResistivities[edge - firstOuter];
    }
    return isTail ? resistance * rock.resistivities[ends[half]] : 0;
  }

  /** Returns an edge's flux per unit of drive, at the last evaluation. */
  public double conductance(int edge) {
    return 1 / (share(2 * edge, values[edge]) + share(2 * edge + 1, values[edge]));
  }

  /** Returns the fluxes of connections, in the host's numbering. */
  public double[] ofConnections() {
    return scatter(0, firstOuter, network.grid.connectionCount());
  }

  /** Returns the fluxes of perforations, in the host's numbering. */
  public double[] ofPerforations() {
    return scatter(firstOuter, network.firstFace, network.grid.perforationCount());
  }

  /** Returns the fluxes of pressure faces, in the host's numbering. */
  public double[] ofFaces() {
    return scatter(network.firstFace, values.length, network.grid.pressureFaceCount());
  }

  private double[] scatter(int first, int end, int count) {
    double[] result = new double[count];
    team.forRanges(
        end - first,
        (from, to) -> {
          for (int e = first + from; e < first + to; e++) {
            result[network.originOf[e]] = values[e];
          }
        });
    return result;
  }

  /** The general formula, for the edges that most time is spent on. */
  private void harmonic(double[] p, int from, int to) {
    double[] r = resistances;
    double[] resistivities = rock.resistivities;
    for (int e = from; e < to; e++) {
      int a = ends[2 * e];
      int b = ends[2 * e + 1];
      values[e] = (p[a] - p[b]) / (r[2 * e] * resistivities[a] + r[2 * e + 1] * resistivities[b]);
    }
  }

  private void scale(Problem problem, int from, int to) {
    for (int half = from; half < to; half++) {
      double resistance = upstream ? wholeResistance(half / 2) : network.resistances[half];
      resistances[half] = resistance / network.mobility(problem, half);
    }
  }

  private void loadHeads(Problem problem, int from, int to) {
    for (int e = from; e < to; e++) {
      int origin = network.originOf[e];
      heads[e] =
          e < firstOuter
              ? problem.connectionHead(origin)
              : e < network.firstFace
                  ? problem.perforationHead(origin)
                  : problem.boundaryHead(origin);
    }
  }

  private double wholeResistance(int edge) {
    return network.resistances[2 * edge] + network.resistances[2 * edge + 1];
  }
}
