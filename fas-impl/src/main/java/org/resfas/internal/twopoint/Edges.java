package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import org.jspecify.annotations.Nullable;
import org.resfas.internal.kernels.EdgeWeights;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.sparse.IndexGroups;

/**
 * The edges of a two-point balance: what they are set to, and what they carry. Edges are numbered
 * as in the graph that the pattern was made from. Fluxes are as of the operator's last residual,
 * whose x the caller passes.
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
  private final int[] placeOf;
  private final int[] columns;
  private double[] heads = NO_HEADS;
  private boolean[] frozenInflows = {};
  private @Nullable Conductivities conductivities;
  private EdgeWeights weights;
  private TwoPointFlux connections;

  Edges(Team team, SlicedPattern pattern) {
    this.pattern = pattern;
    placeOf = pattern.placeOf();
    columns = pattern.columns();
    resistivities = new double[pattern.rowCount()];
    boundary = new BoundaryConditions(pattern, resistivities);
    double[][] byEntry = VectorOps.allocate(team, 2, pattern.lowerCount());
    weights = new EdgeWeights(pattern, byEntry[0], byEntry[1], NO_HEADS);
    connections = new LinearFlux(weights);
  }

  /** Says whether connections have heads. It comes before they are set, and before an averaging. */
  public void useHeads(boolean any) {
    heads = any && heads.length == 0 ? new double[pattern.lowerCount()] : heads;
    weights =
        new EdgeWeights(pattern, weights.conductances(), weights.biases(), any ? heads : NO_HEADS);
  }

  /** Takes the harmonic mean of k on faces, which costs least if k is constant. */
  public void averageHarmonically(boolean constant) {
    connections =
        constant ? new LinearFlux(weights) : new HarmonicFlux(weights, resistivities);
    boundary.weighOuterSide(0, 0);
  }

  /** Takes the upstream k on faces, and returns the mobility of each row, to be filled in. */
  public double[] averageUpstream() {
    frozenInflows = frozenInflows.length == 0 ? new boolean[pattern.lowerCount()] : frozenInflows;
    connections = new UpstreamFlux(weights, conductivities(), frozenInflows);
    boundary.weighOuterSide(1, 0);
    return conductivities().mobilities();
  }

  /** As {@link #averageUpstream}, for the arithmetic mean. */
  public double[] averageArithmetically() {
    connections = new ArithmeticFlux(weights, conductivities());
    boundary.weighOuterSide(0.5, 0.5);
    return conductivities().mobilities();
  }

  /** Changes one row's 1 / k, until the next residual. */
  public void setResistivity(int row, double resistivity) {
    resistivities[row] = resistivity;
    connections.prepare(row, row + 1);
  }

  /** Returns 1 / k by row, to be read. */
  public double[] resistivities() {
    return resistivities;
  }

  /** Returns what the connections are set to, as of the last {@link #useHeads}. */
  public EdgeWeights weights() {
    return weights;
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
    int place = placeOf[edge];
    if (place != 0) {
      int sign = (place >> 31) | 1;
      setEntry(sign * place, conductance, sign * bias, sign * head);
    }
  }

  /** As {@link #setConnection}, for an edge that keeps its bias and its head. */
  public void setConductance(int edge, double conductance) {
    if (placeOf[edge] != 0) {
      weights.conductances()[Math.abs(placeOf[edge])] = conductance;
    }
  }

  /** As {@link #setConnection}, for a lower entry, whose row counts as the tail. */
  public void setEntry(int entry, double conductance, double bias, double head) {
    weights.conductances()[entry] = conductance;
    weights.biases()[entry] = bias;
    if (weights.heads().length > 0) {
      heads[entry] = head;
    }
  }

  /**
   * Sets an edge to the boundary, unless it is unused.
   *
   * @param conductance at k = 1
   * @param outerConductivity the k beyond it
   * @param drain whether it only lets fluid out
   */
  public void setBoundary(
      int edge, double conductance, double pressure, double outerConductivity, boolean drain) {
    if (placeOf[edge] != 0) {
      boundary.set(placeOf[edge] - pattern.lowerCount(), conductance, pressure);
      boundary.setOuterSide(placeOf[edge] - pattern.lowerCount(), outerConductivity, drain);
    }
  }

  /** Returns the pressure difference that drives a flux out of a row through a lower entry. */
  public double drive(int entry, int row, double[] x) {
    return weights.drive(entry, x[row], x[columns[entry]]);
  }

  /** Returns the flux through a row's lower entry per unit of its drive. */
  public double conductance(int entry, int row, double drive) {
    return connections.conductance(entry, row, columns[entry], drive);
  }

  /** Returns the pressure difference that drives a flux along an edge, from its tail. */
  public double edgeDrive(int edge, double[] x) {
    int entry = Math.abs(placeOf[edge]);
    return entry >= pattern.lowerCount()
        ? boundary.drive(entry - pattern.lowerCount(), x)
        : Integer.signum(placeOf[edge]) * drive(entry, rowOf(entry), x);
  }

  /** Returns the flux along an edge per unit of its {@link #edgeDrive}. */
  public double edgeConductance(int edge, double drive) {
    int entry = Math.abs(placeOf[edge]);
    return entry >= pattern.lowerCount()
        ? boundary.conductance(entry - pattern.lowerCount(), drive)
        : conductance(entry, rowOf(entry), Integer.signum(placeOf[edge]) * drive);
  }

  /** Overwrites the {@link #edgeDrive} and the {@link #edgeConductance} of a range of edges. */
  public void evaluate(double[] x, double[] drives, double[] conductances, int from, int to) {
    for (int edge = from; edge < to; edge++) {
      int entry = Math.abs(placeOf[edge]);
      if (entry >= pattern.lowerCount()) {
        drives[edge] = edgeDrive(edge, x);
        conductances[edge] = edgeConductance(edge, drives[edge]);
      } else {
        int row = rowOf(entry);
        double drive = drive(entry, row, x);
        drives[edge] = Integer.signum(placeOf[edge]) * drive;
        conductances[edge] = conductance(entry, row, drive);
      }
    }
  }

  /** Returns the flux along an edge, from its tail. */
  public double flux(int edge, double[] x) {
    double drive = edgeDrive(edge, x);
    return edgeConductance(edge, drive) * drive + 0.0;
  }

  /** Takes a connection between two rows. */
  public interface ConnectionSink {
    void add(int rowA, int rowB, double conductance);
  }

  /** Streams each connection between two rows, with its conductance at x. */
  public void forConnections(double[] x, ConnectionSink sink) {
    for (int entry = 0; entry < pattern.lowerCount(); entry++) {
      if (columns[entry] != 0) {
        int row = rowOf(entry);
        sink.add(row, columns[entry], conductance(entry, row, drive(entry, row, x)));
      }
    }
  }

  /** Returns the sum of the conductances of a row's edges. */
  public double nodeConductance(int row, double[] x) {
    return connections.areConstant()
        ? baseConductance(row) + boundaryConductance(row, x)
        : sum(row, x, (conductance, drive, beyond) -> conductance);
  }

  /** Returns what {@link #nodeConductance} would be if all its neighbours had the row's k. */
  public double uniformConductance(int row) {
    double outer = 0;
    IndexGroups faces = pattern.boundary();
    for (int face = faces.start()[row / LANES]; face < faces.start()[row / LANES + 1]; face++) {
      outer += faces.items()[face] == row ? boundary.baseConductance(face) : 0;
    }
    return baseConductance(row) * connections.ownConductivity(row) + outer / resistivities[row];
  }

  /** Returns the net flux out of a row. */
  public double outflow(int row, double[] x) {
    return sum(row, x, (conductance, drive, beyond) -> conductance * drive);
  }

  /** Returns the sum of the fluxes that leave a row. */
  public double grossOutflow(int row, double[] x) {
    return sum(row, x, (conductance, drive, beyond) -> drive > 0 ? conductance * drive : 0);
  }

  /** Returns the sum of the sizes of the drives on a row's open edges. */
  public double drives(int row, double[] x) {
    return sum(row, x, (conductance, drive, beyond) -> conductance > 0 ? Math.abs(drive) : 0);
  }

  /** Returns the sum of the conductances of a row's edges to the boundary. */
  public double boundaryConductance(int row, double[] x) {
    return sumBoundary(row, x, (conductance, drive, beyond) -> conductance);
  }

  /** Returns the net flux from a row to the boundary. */
  public double boundaryOutflow(int row, double[] x) {
    return sumBoundary(row, x, (conductance, drive, beyond) -> conductance * drive);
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

  /** Returns the sum of a row's connections at k = 1. */
  private double baseConductance(int row) {
    return baseConductance(pattern.lower(), row) + baseConductance(pattern.upper(), row);
  }

  private double baseConductance(int[] triangle, int row) {
    double sum = 0;
    for (int slot = triangle[row / LANES]; slot < triangle[row / LANES + 1]; slot++) {
      sum += weights.conductances()[lowerEntry(LANES * slot + row % LANES)];
    }
    return sum;
  }

  private double sum(int row, double[] x, Term term) {
    return sum(pattern.lower(), row, x, term)
        + sum(pattern.upper(), row, x, term)
        + sumBoundary(row, x, term);
  }

  private double sumBoundary(int row, double[] x, Term term) {
    double sum = 0;
    IndexGroups faces = pattern.boundary();
    for (int face = faces.start()[row / LANES]; face < faces.start()[row / LANES + 1]; face++) {
      if (faces.items()[face] == row) {
        double drive = boundary.drive(face, x);
        sum += term.of(boundary.conductance(face, drive), drive, boundary.pressure(face));
      }
    }
    return sum;
  }

  private Conductivities conductivities() {
    conductivities = conductivities == null ? new Conductivities(resistivities) : conductivities;
    return conductivities;
  }

  private int lowerEntry(int entry) {
    return Math.min(entry, pattern.mirrors()[entry]);
  }

  private int rowOf(int entry) {
    return columns[pattern.mirrors()[entry]];
  }

  TwoPointFlux connections() {
    return connections;
  }

  private double sum(int[] triangle, int row, double[] x, Term term) {
    double sum = 0;
    for (int slot = triangle[row / LANES]; slot < triangle[row / LANES + 1]; slot++) {
      int e = LANES * slot + row % LANES;
      if (columns[e] != 0) {
        int entry = lowerEntry(e);
        int later = entry == e ? row : columns[e];
        double drive = drive(entry, later, x);
        sum +=
            term.of(conductance(entry, later, drive), entry == e ? drive : -drive, x[columns[e]]);
      }
    }
    return sum;
  }
}
