package org.resfas.internal.twopoint;

import org.jspecify.annotations.Nullable;
import org.resfas.api.FaceAveraging;
import org.resfas.internal.kernels.EdgeWeights;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.VectorOps;

/**
 * All that the fluxes of a two-point balance depend on, stored as the kernels read it. An edge
 * between the rows i and j &lt; i has one <em>lower entry</em> of the pattern, and carries
 *
 * <pre>
 * flux out of i = conductance drive,     drive = x_i - x_j - head,
 * </pre>
 *
 * where the conductance is its value at k = 1 times a mean of k_i and k_j. Each k is as of the
 * operator's last residual, whose x the caller passes.
 *
 * <p>{@link Edges} gives the same by the graph's edges, and {@link RowSums} sums it over a row.
 */
public final class EdgeCoefficients {
  private static final double[] NO_HEADS = {};

  private final SlicedPattern pattern;
  private final int[] columns;
  private final double[] resistivities;
  private final BoundaryConditions boundary;
  private EdgeWeights weights;
  private FaceAveraging averaging = FaceAveraging.HARMONIC;
  private boolean constantK = true;
  private TwoPointFlux flux;

  // Only some problems need these, so each is allocated at its first use, and then kept.
  private double[] heads = NO_HEADS;
  private boolean[] frozenInflows = {};
  private @Nullable Conductivities conductivities;

  EdgeCoefficients(Team team, SlicedPattern pattern) {
    this.pattern = pattern;
    columns = pattern.columns();
    resistivities = new double[pattern.rowCount()];
    boundary = new BoundaryConditions(pattern, resistivities);
    double[][] byEntry = VectorOps.allocate(team, 2, pattern.lowerCount());
    weights = new EdgeWeights(pattern, byEntry[0], byEntry[1], NO_HEADS);
    flux = new LinearFlux(weights);
  }

  /** Says whether edges have heads. While they have none, all heads are 0 and none is stored. */
  public void useHeads(boolean any) {
    heads = any && heads.length == 0 ? new double[pattern.lowerCount()] : heads;
    weights =
        new EdgeWeights(pattern, weights.conductances(), weights.biases(), any ? heads : NO_HEADS);
    flux = newFlux();
  }

  /**
   * Chooses the mean of k on faces.
   *
   * @param constant whether k is 1 everywhere, which spares the harmonic mean its division
   */
  public void useAveraging(FaceAveraging mean, boolean constant) {
    averaging = mean;
    constantK = constant;
    flux = newFlux();
    boundary.useAveraging(mean);
  }

  /**
   * Sets a lower entry.
   *
   * @param conductance at k = 1
   * @param bias the share of the resistance that lies on the row's side, less 1/2
   * @param head the row's pressure less the column's, when nothing flows
   */
  public void set(int entry, double conductance, double bias, double head) {
    weights.conductances()[entry] = conductance;
    weights.biases()[entry] = bias;
    if (weights.heads().length > 0) {
      heads[entry] = head;
    }
  }

  /** Changes one row's 1 / k, until the next residual. */
  public void setResistivity(int row, double resistivity) {
    resistivities[row] = resistivity;
    flux.prepare(row, row + 1);
  }

  /** Returns 1 / k by row, to be read. */
  public double[] resistivities() {
    return resistivities;
  }

  /** Returns each row's mobility, to be filled in. The harmonic mean does not read it. */
  public double[] mobilities() {
    return conductivities().mobilities();
  }

  /** Returns the arrays that {@link #set} writes. */
  public EdgeWeights weights() {
    return weights;
  }

  /** Returns the edges that lead to a given pressure. They have no entries. */
  public BoundaryConditions boundary() {
    return boundary;
  }

  /** Returns the pressure difference that drives a flux out of a row through a lower entry. */
  public double drive(int entry, int row, double[] x) {
    return weights.drive(entry, x[row], x[columns[entry]]);
  }

  /** Returns the flux through a row's lower entry per unit of its drive. */
  public double conductance(int entry, int row, double drive) {
    return flux.conductance(entry, row, columns[entry], drive);
  }

  /** Takes an edge between two rows. */
  public interface ConnectionSink {
    void add(int rowA, int rowB, double conductance);
  }

  /** Streams each edge between two rows, with its conductance at x. */
  public void forConnections(double[] x, ConnectionSink sink) {
    for (int entry = 0; entry < pattern.lowerCount(); entry++) {
      if (columns[entry] != 0) {
        int row = pattern.rowOfEntry(entry);
        sink.add(row, columns[entry], conductance(entry, row, drive(entry, row, x)));
      }
    }
  }

  TwoPointFlux flux() {
    return flux;
  }

  private TwoPointFlux newFlux() {
    return switch (averaging) {
      case HARMONIC ->
          constantK ? new LinearFlux(weights) : new HarmonicFlux(weights, resistivities);
      case UPSTREAM -> new UpstreamFlux(weights, conductivities(), frozenInflows());
      case ARITHMETIC -> new ArithmeticFlux(weights, conductivities());
    };
  }

  private Conductivities conductivities() {
    conductivities = conductivities == null ? new Conductivities(resistivities) : conductivities;
    return conductivities;
  }

  private boolean[] frozenInflows() {
    frozenInflows = frozenInflows.length == 0 ? new boolean[pattern.lowerCount()] : frozenInflows;
    return frozenInflows;
  }
}
