package org.resfas.internal.darcy.lumped;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.Arrays;
import org.resfas.api.FaceAveraging;
import org.resfas.internal.kernels.EdgeWeights;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Tiles;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.twopoint.EdgeCoefficients;
import org.resfas.internal.twopoint.LinearizedLaws;
import org.resfas.internal.twopoint.TwoPointOperator;

/**
 * Projects a two-point level's edges onto the faces of a lumped one. At x = 0 each face carries the
 * sum of its edges' fluxes, and its conductance has changed since the set-up as the sum of theirs
 * has.
 */
final class FaceProjection {
  /** A lumped resistance times its flux can exceed any true drop, and must not choke the edge. */
  private static final double MOST_CHOKING = 0.7;

  private final Team team;
  private final EdgeToFaceMap faces;
  private final SlicedPattern finePattern;
  private final SlicedPattern pattern;
  private final EdgeCoefficients fine;
  private final EdgeCoefficients coarse;
  private final LinearizedLaws laws;

  /** For each boundary face in turn, the sum of its conductances, and that of its fluxes. */
  private final double[] boundarySums;

  FaceProjection(Team team, EdgeToFaceMap faces, TwoPointOperator finer, LumpedOperator lumped) {
    this.team = team;
    this.faces = faces;
    finePattern = finer.pattern();
    pattern = lumped.balance().pattern();
    fine = finer.coefficients();
    coarse = lumped.balance().coefficients();
    laws = lumped.laws;
    boundarySums = new double[2 * pattern.boundary().items().length];
  }

  /** Sets the coarse edges. The coarse slopes must be up to date. */
  void project(double[] x) {
    // Where nothing is rescaled, the projected fluxes make no difference.
    coarse.useHeads(!laws.hasConstantResistivity());
    coarse.useAveraging(FaceAveraging.HARMONIC, laws.hasConstantResistivity());
    // Until the faces are set, the coarse conductances and heads hold their sums and their fluxes.
    EdgeWeights sums = coarse.weights();
    VectorOps.clear(team, sums.conductances());
    VectorOps.clear(team, sums.heads());
    int[] bounds = faces.bounds();
    Team.Range rows = Tiles.ascending((from, to) -> sumConnections(x, sums, from, to));
    team.forEach(
        bounds.length - 1,
        range -> {
          rows.run(bounds[range], bounds[range + 1]);
          int[] outliers = faces.outliers()[range];
          for (int k = 0; k < outliers.length; k += 3) {
            addConnection(x, sums, outliers[k], outliers[k + 1], outliers[k + 2]);
          }
        });
    sumBoundary(x);
    pattern.forRows(team, (from, to) -> setFaces(sums, from, to));
  }

  private void sumConnections(double[] x, EdgeWeights sums, int from, int to) {
    int[] lower = finePattern.lower();
    int[] targets = faces.targets();
    for (int row = from; row < to; row += LANES) {
      for (int first = LANES * lower[row / LANES];
          first < LANES * lower[row / LANES + 1];
          first += LANES) {
        // A bit for each lane that has a face, since a branch for each would be unpredictable.
        int lanes = 0;
        for (int lane = 0; lane < LANES; lane++) {
          lanes |= ((targets[first + lane] | -targets[first + lane]) >>> 31) << lane;
        }
        for (; lanes != 0; lanes &= lanes - 1) {
          int lane = Integer.numberOfTrailingZeros(lanes);
          addConnection(x, sums, row + lane, first + lane, targets[first + lane]);
        }
      }
    }
  }

  private void addConnection(double[] x, EdgeWeights sums, int row, int entry, int target) {
    double drive = fine.drive(entry, row, x);
    double conductance = fine.conductance(entry, row, drive);
    sums.conductances()[Math.abs(target)] += conductance;
    if (sums.heads().length > 0) {
      sums.heads()[Math.abs(target)] += Integer.signum(target) * conductance * drive;
    }
  }

  private void sumBoundary(double[] x) {
    Arrays.fill(boundarySums, 0);
    for (int face = 0; face < finePattern.boundary().items().length; face++) {
      int target = faces.targets()[finePattern.lowerCount() + face] - pattern.lowerCount();
      double drive = fine.boundary().drive(face, x);
      double conductance = fine.boundary().conductance(face, drive);
      boundarySums[2 * target] += conductance;
      boundarySums[2 * target + 1] += conductance * drive;
    }
  }

  private void setFaces(EdgeWeights sums, int from, int to) {
    int[] lower = pattern.lower();
    double[] slopes = laws.slopes();
    for (int row = from; row < to; row += LANES) {
      for (int e = LANES * lower[row / LANES]; e < LANES * lower[row / LANES + 1]; e++) {
        double conductance = faces.gains()[e] * sums.conductances()[e];
        double bias = faces.biases()[e];
        double own = (0.5 + bias) * slopes[row + (e & (LANES - 1))];
        double other = (0.5 - bias) * slopes[pattern.columns()[e]];
        coarse.set(e, conductance, bias, -drop(sums.head(e), conductance, own, other));
      }
    }
    IndexGroups boundary = pattern.boundary();
    for (int face = boundary.start()[from / LANES]; face < boundary.start()[to / LANES]; face++) {
      double conductance = faces.gains()[pattern.lowerCount() + face] * boundarySums[2 * face];
      double drop =
          drop(boundarySums[2 * face + 1], conductance, slopes[boundary.items()[face]], 0);
      coarse.boundary().set(face, conductance, -drop);
    }
  }

  /**
   * Returns the drop of pressure across a face at x = 0.
   *
   * @param own the slope on the side that the flux leaves, times that side's share of resistance
   * @param other the same on the other side
   */
  private double drop(double flux, double conductance, double own, double other) {
    double drop = laws.hasConstantResistivity() || !(conductance > 0) ? 0 : flux / conductance;
    // By such a share the flux weakens its own response to the pressure on one side.
    boolean chokes = -drop * own > MOST_CHOKING || drop * other > MOST_CHOKING;
    return chokes ? drop * MOST_CHOKING / Math.max(-drop * own, drop * other) : drop;
  }
}
