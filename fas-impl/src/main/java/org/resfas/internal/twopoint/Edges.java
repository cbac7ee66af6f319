package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.kernels.EdgeWeights;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Vectors;
import org.resfas.internal.sparse.Groups;

/**
 * The edges of a two-point balance: what they are set to, and what they carry. Edges and their
 * halves are numbered as in the graph that the pattern was made from. Fluxes are as of the
 * operator's last residual, whose x the caller passes.
 */
public final class Edges {
  /** One edge's part of a sum over a node's edges. */
  @FunctionalInterface
  private interface Term {
    double of(double conductance, double drive, double beyond);
  }

  private static final double[] NO_HEADS = {};

  /** 1 / k by row: the factor on each node's resistances. */
  final double[] resistivities;

  final BoundaryConditions boundary;
  private final SlicedPattern pattern;
  private final int[] entryOf;
  private final int[] columns;
  private double[] heads = NO_HEADS;
  private UpstreamConnections.@Nullable UpstreamState upstream;
  private EdgeWeights weights;
  private Connections connections;

  Edges(Team team, SlicedPattern pattern) {
    this.pattern = pattern;
    entryOf = pattern.entryOf();
    columns = pattern.columns();
    resistivities = new double[pattern.rowCount()];
    boundary = new BoundaryConditions(pattern, resistivities);
    double[][] byEntry = Vectors.allocate(team, 2, pattern.entryCount());
    weights = new EdgeWeights(pattern, byEntry[0], byEntry[1], NO_HEADS);
    connections = new LinearConnections(weights);
  }

  /** Says whether connections have heads. It comes before they are set, and before an averaging. */
  public void useHeads(boolean any) {
    heads = any && heads.length == 0 ? new double[pattern.entryCount()] : heads;
    weights =
        new EdgeWeights(pattern, weights.conductances(), weights.biases(), any ? heads : NO_HEADS);
  }

  /** Takes the harmonic mean of k on faces, which costs least if k is constant. */
  public void averageHarmonically(boolean constant) {
    connections =
        constant ? new LinearConnections(weights) : new HarmonicConnections(weights, resistivities);
  }

  /** Takes the upstream k on faces, and returns the mobility of each row, to be filled in. */
  public double[] averageUpstream() {
    upstream = upstream == null ? new UpstreamConnections.UpstreamState(pattern) : upstream;
    connections = new UpstreamConnections(weights, resistivities, upstream);
    return upstream.mobilities();
  }

  /** Returns 1 / k by row, to be read. */
  public double[] resistivities() {
    return resistivities;
  }

  public BoundaryConditions boundary() {
    return boundary;
  }

  /**
   * Sets an edge between two nodes, unless it is unused.
   *
   * @param conductance at k = 1
   * @param bias the tail's share of the resistance, less 1/2
   * @param head the tail's pressure less the head's, when nothing flows
   */
  public void setConnection(int edge, double conductance, double bias, double head) {
    if (entryOf[2 * edge] != 0) {
      setEntries(entryOf[2 * edge], entryOf[2 * edge + 1], conductance, bias, head);
    }
  }

  /** As {@link #setConnection}, given the entries in the tail's row and in the head's. */
  public void setEntries(int forward, int backward, double conductance, double bias, double head) {
    weights.conductances()[forward] = conductance;
    weights.conductances()[backward] = conductance;
    weights.biases()[forward] = bias;
    weights.biases()[backward] = -bias;
    if (weights.heads().length > 0) {
      heads[forward] = head;
      heads[backward] = -head;
    }
  }

  /** As {@link BoundaryConditions#set}, for an edge, unless it is unused. */
  public void setBoundary(
      int edge, double conductance, double pressure, double inflowConductivity) {
    if (entryOf[2 * edge] != 0) {
      boundary.set(~entryOf[2 * edge], conductance, pressure, inflowConductivity);
    }
  }

  /** Returns the pressure difference that drives a flux out of a row through one of its entries. */
  public double drive(int entry, int row, double[] x) {
    return weights.drive(entry, x[row], x[columns[entry]]);
  }

  /** Returns the flux through a row's entry per unit of its drive. */
  public double conductance(int entry, int row, double drive) {
    return connections.conductance(entry, row, columns[entry], drive);
  }

  /** Returns the pressure difference that drives a flux out through a half-edge. */
  public double drive(int half, double[] x) {
    int entry = entryOf[half];
    return entry < 0 ? boundary.drive(~entry, x) : drive(entry, columns[entryOf[half ^ 1]], x);
  }

  /** Returns the flux through a half-edge per unit of its {@link #drive}. */
  public double conductance(int half, double drive) {
    int entry = entryOf[half];
    return entry < 0
        ? boundary.conductance(~entry, drive)
        : conductance(entry, columns[entryOf[half ^ 1]], drive);
  }

  /** Returns the flux along an edge, from its tail. */
  public double flux(int edge, double[] x) {
    double drive = drive(2 * edge, x);
    return conductance(2 * edge, drive) * drive + 0.0;
  }

  /** Returns the sum of the conductances of a row's edges. */
  public double nodeConductance(int row, double[] x) {
    return sum(row, x, (conductance, drive, beyond) -> conductance);
  }

  /** Returns what {@link #nodeConductance} would be if all its neighbours had the row's k. */
  public double uniformConductance(int row) {
    double inner = 0;
    for (int[] triangle : List.of(pattern.lower(), pattern.upper())) {
      for (int slot = triangle[row / LANES]; slot < triangle[row / LANES + 1]; slot++) {
        inner += weights.conductances()[LANES * slot + row % LANES];
      }
    }
    double outer = 0;
    Groups faces = pattern.boundary();
    for (int face = faces.start()[row / LANES]; face < faces.start()[row / LANES + 1]; face++) {
      outer += faces.items()[face] == row ? boundary.baseConductance(face) : 0;
    }
    return inner * connections.ownConductivity(row) + outer / resistivities[row];
  }

  /** Returns the net flux out of a row. */
  public double outflow(int row, double[] x) {
    return sum(row, x, (conductance, drive, beyond) -> conductance * drive);
  }

  /** Returns the size of the numbers whose differences make up a row's outflow. */
  public double fluxMagnitude(int row, double[] x) {
    return sum(
        row,
        x,
        (conductance, drive, beyond) ->
            conductance
                * (Math.abs(x[row]) + Math.abs(beyond) + Math.abs(x[row] - beyond - drive)));
  }

  private double sum(int row, double[] x, Term term) {
    double sum = sum(pattern.lower(), row, x, term) + sum(pattern.upper(), row, x, term);
    Groups faces = pattern.boundary();
    for (int face = faces.start()[row / LANES]; face < faces.start()[row / LANES + 1]; face++) {
      if (faces.items()[face] == row) {
        double drive = boundary.drive(face, x);
        sum += term.of(boundary.conductance(face, drive), drive, boundary.pressure(face));
      }
    }
    return sum;
  }

  Connections connections() {
    return connections;
  }

  private double sum(int[] triangle, int row, double[] x, Term term) {
    double sum = 0;
    for (int slot = triangle[row / LANES]; slot < triangle[row / LANES + 1]; slot++) {
      int e = LANES * slot + row % LANES;
      if (columns[e] != 0) {
        double drive = weights.drive(e, x[row], x[columns[e]]);
        sum += term.of(connections.conductance(e, row, columns[e], drive), drive, x[columns[e]]);
      }
    }
    return sum;
  }
}
