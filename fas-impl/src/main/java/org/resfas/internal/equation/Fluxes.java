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
  /** The fluxes of the last evaluation. Those of plain connections wait for {@link #complete}. */
  final double[] values;

  private final Team team;
  private final Network network;
  private final Rock rock;
  private final int[] ends;
  private final double[] facePressures;
  private Shares shares;
  private double[] scaledResistances = {};
  private double[] heads = {};
  private boolean[] forward = {};
  private boolean hasHeads;
  private boolean upstream;
  private boolean complete;

  Fluxes(Team team, Network network, Rock rock) {
    this.team = team;
    this.network = network;
    this.rock = rock;
    ends = network.graph.ends();
    values = new double[network.graph.edgeCount()];
    facePressures = new double[values.length - network.firstFace];
    shares = Shares.harmonic(ends, network.resistances, rock.resistivities);
  }

  void load(Problem problem) {
    upstream = problem.faceAveraging() == FaceAveraging.UPSTREAM;
    hasHeads = problem.hasHeads();
    double[] resistances = network.resistances;
    if (upstream || problem.hasMobilities() || network.grid.wellCount() > 0) {
      scaledResistances =
          scaledResistances.length == 0 ? new double[ends.length] : scaledResistances;
      resistances = scaledResistances;
      team.forRanges(values.length, (from, to) -> scale(problem, from, to));
    }
    shares =
        new Shares(
            ends,
            resistances,
            rock.resistivities,
            upstream,
            network.firstPerforation,
            network.firstFace);
    if (hasHeads) {
      heads = heads.length == 0 ? new double[values.length] : heads;
      team.forRanges(values.length, (from, to) -> loadHeads(problem, from, to));
    }
  }

  /** Sets the faces to a function of the problem's pressures, under the rock's present laws. */
  void loadFaces(Problem problem, DoubleUnaryOperator potential) {
    for (int e = network.firstFace; e < values.length; e++) {
      double pressure = potential.applyAsDouble(problem.boundaryPressure(network.originOf[e]));
      facePressures[e - network.firstFace] = pressure;
      if (upstream) {
        scaledResistances[2 * e + 1] =
            scaledResistances[2 * e] / rock.law(ends[2 * e]).multiplier(pressure);
      }
    }
  }

  Shares shares() {
    return shares;
  }

  /** Notes the direction of each flux, where that decides its coefficient. */
  public void noteDirections() {
    forward = upstream && forward.length == 0 ? new boolean[values.length] : forward;
    team.forRanges(
        upstream ? values.length : 0,
        (from, to) -> {
          for (int e = from; e < to; e++) {
            forward[e] = values[e] >= 0;
          }
        });
  }

  /** Returns whether a flux has turned since, and so changed its coefficient by over a factor. */
  public boolean anyTurned(double factor) {
    return upstream
        && team.max(
                values.length,
                (from, to) -> {
                  for (int e = from; e < to; e++) {
                    if (forward[e] != values[e] >= 0 && jump(e) > factor) {
                      return 1;
                    }
                  }
                  return 0;
                })
            > 0;
  }

  /** Returns whether an edge can carry anything. */
  boolean isOpen(int edge) {
    return Double.isFinite(linearResistance(edge));
  }

  /** Returns an edge's resistance at k = 1, in the direction in which it is least. */
  double linearResistance(int edge) {
    double a = shares.resistances()[2 * edge];
    double b = shares.resistances()[2 * edge + 1];
    return edge >= network.firstPerforation ? a : upstream ? Math.min(a, b) : a + b;
  }

  /** Takes all outgoing fluxes from r. The rock's resistivities must be those at p. */
  void subtractFrom(double[] p, double[] r) {
    boolean plain = !upstream && !hasHeads;
    int[] blocks = network.blockEdges;
    team.forEach(
        blocks.length - 1,
        block -> {
          if (plain) {
            subtractPlain(p, r, blocks[block], blocks[block + 1]);
          } else {
            keep(p, blocks[block], blocks[block + 1]);
            subtractKept(r, blocks[block], blocks[block + 1]);
          }
        });
    int rest = blocks[blocks.length - 1];
    team.forRanges(values.length - rest, (from, to) -> keep(p, rest + from, rest + to));
    subtractKept(r, rest, values.length);
    complete = !plain;
  }

  /** Fills in the values that the last evaluation, at p, did not keep. */
  void complete(double[] p) {
    if (!complete) {
      team.forRanges(network.firstPerforation, (from, to) -> keepPlain(p, from, to));
      complete = true;
    }
  }

  /** Returns the pressure beyond an edge's head. */
  double headPressure(double[] p, int edge) {
    return edge < network.firstFace
        ? p[ends[2 * edge + 1]]
        : facePressures[edge - network.firstFace];
  }

  double gravity(int edge) {
    return hasHeads ? heads[edge] : 0;
  }

  /** Returns an edge's flux per unit of drive, at the last evaluation. */
  public double conductance(int edge) {
    return 1 / shares.whole(edge, values[edge]);
  }

  /** Returns the fluxes of connections, in the host's numbering. */
  public double[] ofConnections(double[] p) {
    complete(p);
    return scatter(0, network.firstPerforation, network.grid.connectionCount());
  }

  /** Returns the fluxes of perforations, in the host's numbering. */
  public double[] ofPerforations() {
    return scatter(network.firstPerforation, network.firstFace, network.grid.perforationCount());
  }

  /** Returns the fluxes of pressure faces, in the host's numbering. */
  public double[] ofFaces() {
    return scatter(network.firstFace, values.length, network.grid.pressureFaceCount());
  }

  private double jump(int edge) {
    double ratio = shares.whole(edge, 1) / shares.whole(edge, -1);
    return Math.max(ratio, 1 / ratio);
  }

  private void keep(double[] p, int from, int to) {
    int e = from;
    // Which side is upstream is unpredictable, so the sign bit picks the half, and no branch does.
    for (; upstream && e < Math.min(to, network.firstPerforation); e++) {
      double drive = p[ends[2 * e]] - p[ends[2 * e + 1]] - gravity(e) + 0.0;
      int half = 2 * e + (int) (Double.doubleToRawLongBits(drive) >>> 63);
      values[e] = drive / (shares.resistances()[half] * rock.resistivities[ends[half]]);
    }
    for (; e < to; e++) {
      double drive = p[ends[2 * e]] - headPressure(p, e) - gravity(e);
      values[e] = drive / shares.whole(e, drive);
    }
  }

  private void subtractKept(double[] r, int from, int to) {
    for (int e = from; e < to; e++) {
      r[ends[2 * e]] -= values[e];
      if (e < network.firstFace) {
        r[ends[2 * e + 1]] += values[e];
      }
    }
  }

  /** Most time is spent here, and goes on moving memory, so the fluxes are not kept. */
  private void subtractPlain(double[] p, double[] r, int from, int to) {
    double[] resistances = shares.resistances();
    for (int half = 2 * from; half < 2 * to; half += 2) {
      double flux = plainFlux(p, resistances, half);
      r[ends[half]] -= flux;
      r[ends[half + 1]] += flux;
    }
  }

  private double plainFlux(double[] p, double[] resistances, int half) {
    int a = ends[half];
    int b = ends[half + 1];
    return (p[a] - p[b])
        / (resistances[half] * rock.resistivities[a]
            + resistances[half + 1] * rock.resistivities[b]);
  }

  private void keepPlain(double[] p, int from, int to) {
    double[] resistances = shares.resistances();
    for (int e = from; e < to; e++) {
      values[e] = plainFlux(p, resistances, 2 * e);
    }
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

  private void scale(Problem problem, int from, int to) {
    double[] base = network.resistances;
    for (int e = from; e < to; e++) {
      double whole = base[2 * e] + base[2 * e + 1];
      if (e < network.firstPerforation) {
        for (int half = 2 * e; half < 2 * e + 2; half++) {
          scaledResistances[half] =
              (upstream ? whole : base[half]) / network.mobility(problem, half);
        }
      } else {
        scaledResistances[2 * e] = whole / (network.mobility(problem, 2 * e) * opening(problem, e));
        scaledResistances[2 * e + 1] = 0;
      }
    }
  }

  private double opening(Problem problem, int outerEdge) {
    if (outerEdge >= network.firstFace) {
      return 1;
    }
    int well = network.itemOf[ends[2 * outerEdge + 1]] - network.grid.cellCount();
    boolean shut = problem.wellControl(well).kind() == WellControl.Kind.SHUT;
    return shut ? 0 : problem.perforationMobility(network.originOf[outerEdge]);
  }

  private void loadHeads(Problem problem, int from, int to) {
    for (int e = from; e < to; e++) {
      int origin = network.originOf[e];
      heads[e] =
          e < network.firstPerforation
              ? problem.connectionHead(origin)
              : e < network.firstFace
                  ? problem.perforationHead(origin)
                  : problem.boundaryHead(origin);
    }
  }
}
