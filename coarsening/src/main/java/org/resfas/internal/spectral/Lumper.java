package org.resfas.internal.spectral;

import java.util.Arrays;
import org.resfas.internal.dense.Dense;
import org.resfas.internal.dense.PositiveDefinite;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Quotient;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;

/**
 * What {@link Coarsener} does for one mode and one trace, of which it keeps only the diagonal of
 * each element matrix: the energy of each face's PV trace, extended into the aggregate. That needs
 * no products between faces, and no objects per aggregate, so it is several times faster.
 */
final class Lumper {
  /** A larger aggregate, which only a hub makes, is taken to have no resistance inside. */
  private static final int LARGEST_AGGREGATE = 256;

  /** A larger face shares its flux by conductance. */
  private static final int LARGEST_FACE = 32;

  /**
   * A flux that is fed by a spread source meets a third of an aggregate's length, and one that
   * passes through meets half of it on either side. Dense elements know both; lumped ones serve the
   * second.
   */
  static final double THROUGH_FLOW = 1.5;

  /**
   * Two faces may lie close together and far from the aggregate's middle, which no diagonal can
   * say. This limit on the inner resistance, over that of the face's own halves, bounds the
   * overcorrection.
   */
  static final double MOST_INSIDE = 5;

  private static final int GRAIN = 128;

  private final TwoPointLevel fine;
  private final double[] weights;
  private final Quotient quotient;
  private final int[] ends;

  /** For each aggregate, the energy form of unit outflows at its members, from a spread source. */
  private final double[] energies;

  private final int[] energyStart;
  private final double[] resistances;

  private Lumper(TwoPointLevel fine, double[] weights, Quotient quotient) {
    this.fine = fine;
    this.weights = weights;
    this.quotient = quotient;
    ends = fine.graph().ends();
    Groups members = quotient.members();
    energyStart =
        Groups.offsets(
            members.count(),
            a -> members.size(a) > LARGEST_AGGREGATE ? 0 : members.size(a) * members.size(a));
    energies = new double[energyStart[members.count()]];
    resistances = new double[quotient.coarse().ends().length];
  }

  static Coarsening run(Team team, TwoPointLevel fine, double[] weights, Quotient quotient) {
    Lumper lumper = new Lumper(fine, weights, quotient);
    Graph coarse = quotient.coarse();
    team.forRanges(coarse.vertexCount(), GRAIN, lumper::solveAggregates);
    team.forRanges(coarse.edgeCount(), GRAIN, lumper::solveFaces);
    double[][][] none = {};
    return new Coarsening(
        fine, new TwoPointLevel(coarse, lumper.resistances), quotient, weights, none, none, none);
  }

  private void solveAggregates(int from, int to) {
    double[][][] squares = new double[LARGEST_AGGREGATE + 1][][];
    double[] shares = new double[LARGEST_AGGREGATE];
    double[] means = new double[LARGEST_AGGREGATE];
    for (int a = from; a < to; a++) {
      int n = quotient.members().size(a);
      if (n == 1 || n > LARGEST_AGGREGATE) {
        continue;
      }
      double[][] green = cleared(squares, n);
      assemble(a, green, shares);
      PositiveDefinite.invert(green);
      double spread = 0;
      for (int i = 0; i < n; i++) {
        means[i] = Dense.dot(green[i], shares);
        spread += shares[i] * means[i];
      }
      for (int i = 0, place = energyStart[a]; i < n; i++) {
        for (int j = 0; j < n; j++) {
          energies[place++] = green[i][j] - means[i] - means[j] + spread;
        }
      }
    }
  }

  /** Writes an aggregate's Laplacian, grounded at its heaviest member, and the shares of weight. */
  private void assemble(int aggregate, double[][] matrix, double[] shares) {
    Groups incidence = fine.graph().incidence();
    int first = quotient.members().start()[aggregate];
    int heaviest = 0;
    double total = 0;
    for (int i = 0; i < matrix.length; i++) {
      int v = quotient.members().items()[first + i];
      shares[i] = weights[v];
      total += shares[i];
      heaviest = shares[i] > shares[heaviest] ? i : heaviest;
      for (int k = incidence.start()[v]; k < incidence.start()[v + 1]; k++) {
        int half = incidence.items()[k];
        int other = ends[half ^ 1];
        if (other > v && quotient.aggregateOf()[other] == aggregate) {
          int j = quotient.placeOf()[other];
          double conductance = fine.conductance(half >> 1);
          matrix[i][i] += conductance;
          matrix[j][j] += conductance;
          matrix[i][j] -= conductance;
        }
      }
    }
    matrix[heaviest][heaviest] *= 2;
    for (int i = 0; i < matrix.length; i++) {
      shares[i] /= total;
    }
  }

  private void solveFaces(int from, int to) {
    double[][][] squares = new double[LARGEST_FACE + 1][][];
    Groups faces = quotient.faceHalves();
    double[] trace = new double[LARGEST_FACE];
    for (int face = from; face < to; face++) {
      int first = faces.start()[face];
      int n = faces.size(face);
      if (n > LARGEST_FACE) {
        trace =
            Arrays.stream(faces.get(face))
                .mapToDouble(half -> fine.conductance(half >> 1))
                .toArray();
      } else if (n > 1) {
        solveTrace(first, cleared(squares, n), trace);
      } else {
        trace[0] = 1;
      }
      double net = 0;
      for (int i = 0; i < n; i++) {
        net += trace[i];
      }
      resistances[2 * face] = energy(first, n, 0, trace) / net / net;
      resistances[2 * face + 1] = energy(first, n, 1, trace) / net / net;
    }
  }

  /** Overwrites the trace with a multiple of the PV trace; see {@link Traces#pv}. */
  private void solveTrace(int first, double[][] matrix, double[] trace) {
    int[] halves = quotient.faceHalves().items();
    int n = matrix.length;
    for (int side = 0; side < 2; side++) {
      for (int i = 0; i < n; i++) {
        int half = halves[first + i] ^ side;
        matrix[i][i] += fine.resistances()[half];
        for (int j = i, row = row(half); row >= 0 && j < n; j++) {
          matrix[i][j] += energies[row + quotient.placeOf()[ends[halves[first + j] ^ side]]];
        }
      }
    }
    Arrays.fill(trace, 0, n, 1);
    PositiveDefinite.solve(matrix, trace);
  }

  private double energy(int first, int n, int side, double[] trace) {
    int[] halves = quotient.faceHalves().items();
    double series = 0;
    double inside = 0;
    for (int i = 0; i < n; i++) {
      int half = halves[first + i] ^ side;
      series += trace[i] * trace[i] * fine.resistances()[half];
      for (int j = 0, row = row(half); row >= 0 && j < n; j++) {
        inside +=
            trace[i]
                * trace[j]
                * energies[row + quotient.placeOf()[ends[halves[first + j] ^ side]]];
      }
    }
    return inside > 0 ? series + Math.min(THROUGH_FLOW * inside, MOST_INSIDE * series) : series;
  }

  /** Returns where the row of a half-edge's vertex starts in {@link #energies}, or -1. */
  private int row(int half) {
    int vertex = ends[half];
    if (vertex < 0) {
      return -1;
    }
    int aggregate = quotient.aggregateOf()[vertex];
    int n = quotient.members().size(aggregate);
    return n > LARGEST_AGGREGATE ? -1 : energyStart[aggregate] + quotient.placeOf()[vertex] * n;
  }

  private static double[][] cleared(double[][][] squares, int n) {
    if (squares[n] == null) {
      squares[n] = Dense.square(n);
    }
    for (double[] row : squares[n]) {
      Arrays.fill(row, 0);
    }
    return squares[n];
  }
}
