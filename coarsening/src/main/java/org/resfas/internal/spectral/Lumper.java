package org.resfas.internal.spectral;

import java.util.Arrays;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.graph.Quotient;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;

/**
 * What {@link Coarsener} does for one mode and one trace, of which it keeps only the diagonal of
 * each element matrix: the energy of a unit flux through each face, fed by a source that is spread
 * over the aggregate. A face shares its flux among its edges by their conductance, so each
 * aggregate needs one small elimination, and nothing from its neighbours.
 */
final class Lumper {
  /** A larger aggregate, which only a hub makes, is taken to have no resistance inside. */
  private static final int LARGEST_AGGREGATE = 256;

  /**
   * A flux that is fed by a spread source meets a third of an aggregate's length, and one that
   * passes through meets half of it on either side. Dense elements know both; lumped ones serve the
   * second.
   */
  private static final double THROUGH_FLOW = 1.45;

  /**
   * Two faces may lie close together and far from the aggregate's middle, which no diagonal can
   * say. This limit on the inner resistance, over that of the face's own halves, bounds the
   * overcorrection.
   */
  private static final double MOST_INSIDE = 8;

  private static final int GRAIN = 128;

  private final TwoPointLevel fine;
  private final double[] weights;
  private final Quotient quotient;
  private final double[] resistances;

  /** One row per member: its conductances to later members, then its outflow for each face. */
  private double[] table = {};

  private double[] energies = {};

  private Lumper(TwoPointLevel fine, double[] weights, Quotient quotient, double[] resistances) {
    this.fine = fine;
    this.weights = weights;
    this.quotient = quotient;
    this.resistances = resistances;
  }

  static Coarsening run(Team team, TwoPointLevel fine, double[] weights, Quotient quotient) {
    Graph coarse = quotient.coarse();
    double[] resistances = new double[coarse.ends().length];
    team.forRanges(
        coarse.vertexCount(),
        GRAIN,
        (from, to) -> {
          Lumper lumper = new Lumper(fine, weights, quotient, resistances);
          for (int aggregate = from; aggregate < to; aggregate++) {
            lumper.lump(aggregate);
          }
        });
    double[][][] none = {};
    return new Coarsening(
        fine, TwoPointLevel.of(team, coarse, resistances), quotient, weights, none, none, none);
  }

  private void lump(int aggregate) {
    Groups sides = quotient.coarse().incidence();
    int faces = sides.size(aggregate);
    int size = quotient.members().size(aggregate);
    int rows = size > LARGEST_AGGREGATE ? 0 : size;
    int width = rows + faces;
    table = table.length < rows * width ? new double[2 * rows * width] : table;
    energies = energies.length < faces ? new double[2 * faces] : energies;
    Arrays.fill(energies, 0, faces, 0);
    if (rows > 0) {
      writeMembers(aggregate, rows, width);
    }
    int first = sides.start()[aggregate];
    for (int face = 0; face < faces; face++) {
      int side = sides.items()[first + face];
      resistances[side] = writeFace(side, rows + face, rows > 0 ? width : 0);
    }
    eliminate(rows, width);
    for (int face = 0; face < faces; face++) {
      int side = sides.items()[first + face];
      double inside = THROUGH_FLOW * energies[face];
      double most = MOST_INSIDE * resistances[side];
      resistances[side] += inside < most ? inside : most;
    }
  }

  /** Writes the conductances inside an aggregate, and a unit source that is spread by weight. */
  private void writeMembers(int aggregate, int size, int width) {
    int[] start = fine.graph().incidence().start();
    int[] halves = fine.graph().incidence().items();
    int[] neighbours = fine.graph().neighbours().items();
    int[] members = quotient.members().items();
    int first = quotient.members().start()[aggregate];
    Arrays.fill(table, 0, size * width, 0);
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += weights[members[first + i]];
    }
    for (int i = 0, row = 0; i < size; i++, row += width) {
      int v = members[first + i];
      double source = -weights[v] / total;
      for (int j = size; j < width; j++) {
        table[row + j] = source;
      }
      for (int k = start[v]; k < start[v + 1]; k++) {
        int other = neighbours[k] < 0 ? v : neighbours[k];
        // An edge that leaves goes to column 0, which nothing reads. A branch would be slower.
        int inside = ((quotient.aggregateOf()[other] ^ aggregate) - 1) >> 31;
        table[row + (quotient.placeOf()[other] & inside)] += fine.conductance(halves[k] >> 1);
      }
    }
  }

  /**
   * Adds a unit flux through one side of a face to a column, unless the width is 0. Returns its
   * energy in the half-edges on that side.
   */
  private double writeFace(int side, int column, int width) {
    int[] halves = quotient.faceHalves().items();
    int from = quotient.faceHalves().start()[side >> 1];
    int to = quotient.faceHalves().start()[(side >> 1) + 1];
    double total = 0;
    for (int k = from; k < to; k++) {
      total += fine.conductance(halves[k] >> 1);
    }
    double inverse = 1 / total;
    double energy = 0;
    for (int k = from; k < to; k++) {
      int half = halves[k] ^ (side & 1);
      double share = fine.conductance(half >> 1) * inverse;
      energy += share * share * fine.resistances()[half];
      if (width > 0) {
        table[quotient.placeOf()[fine.graph().ends()[half]] * width + column] += share;
      }
    }
    return energy;
  }

  /**
   * Eliminates all members but the last, and sums each face's energy on the way. A pivot is the sum
   * of the conductances that remain, so no digits cancel, whatever the contrast.
   */
  private void eliminate(int size, int width) {
    for (int k = 0, row = 0; k < size - 1; k++, row += width) {
      double pivot = Double.MIN_NORMAL;
      for (int j = k + 1; j < size; j++) {
        pivot += table[row + j];
      }
      double inverse = 1 / pivot;
      for (int j = size; j < width; j++) {
        energies[j - size] += table[row + j] * table[row + j] * inverse;
      }
      for (int i = k + 1; i < size; i++) {
        double share = table[row + i] * inverse;
        if (share != 0) {
          for (int j = i + 1, target = i * width; j < width; j++) {
            table[target + j] += share * table[row + j];
          }
        }
      }
    }
  }
}
