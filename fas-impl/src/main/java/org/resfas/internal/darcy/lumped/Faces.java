package org.resfas.internal.darcy.lumped;

import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;
import org.resfas.internal.spectral.Coarsening;

/**
 * The edges of a lumped level, each with the fine edges that it is made of. A face's <em>place</em>
 * is its lower entry in the coarse pattern; the places of boundary faces follow those. Immutable.
 *
 * @param start where the fine edges of each place start
 * @param rows for each fine edge, its later row; complemented if that lies on the face's far side
 * @param entries for each fine edge, its lower entry, or its place on the boundary
 * @param gains by place, the face's conductance over the sum of its fine edges'
 * @param biases by place, the share of the face's resistance on its own row's side, less 1/2
 */
public record Faces(int[] start, int[] rows, int[] entries, float[] gains, float[] biases) {
  static Faces of(Team team, SlicedPattern fine, SlicedPattern coarse, Coarsening step) {
    Groups halves = step.quotient().faceHalves();
    int places = coarse.mirrors().length + coarse.boundary().items().length;
    int[] start = new int[places + 1];
    team.forRanges(
        halves.count(),
        (from, to) -> {
          for (int face = from; face < to; face++) {
            start[place(coarse, ownHalf(coarse, face)) + 1] = halves.size(face);
          }
        });
    for (int place = 0; place < places; place++) {
      start[place + 1] += start[place];
    }
    int terms = halves.items().length;
    Faces faces =
        new Faces(start, new int[terms], new int[terms], new float[places], new float[places]);
    team.forRanges(
        halves.count(),
        (from, to) -> {
          for (int face = from; face < to; face++) {
            faces.enter(fine, coarse, step, face);
          }
        });
    return faces;
  }

  /** Returns the half of an edge that has the lower entry, or that lies inside the boundary. */
  private static int ownHalf(SlicedPattern pattern, int edge) {
    return pattern.entryOf()[2 * edge] < pattern.entryOf()[2 * edge + 1] ? 2 * edge : 2 * edge + 1;
  }

  private static int place(SlicedPattern coarse, int half) {
    int entry = coarse.entryOf()[half];
    return entry < 0 ? coarse.mirrors().length + ~entry : entry;
  }

  private void enter(SlicedPattern fine, SlicedPattern coarse, Coarsening step, int face) {
    Groups halves = step.quotient().faceHalves();
    int side = ownHalf(coarse, face);
    int place = place(coarse, side);
    double sum = 0;
    for (int k = halves.start()[face], term = start[place];
        k < halves.start()[face + 1];
        k++, term++) {
      int near = halves.items()[k] ^ (side & 1);
      int own = ownHalf(fine, near >> 1);
      int row = fine.rows().rowOf()[step.fine().graph().ends()[own]];
      int entry = fine.entryOf()[own];
      rows[term] = own == near ? row : ~row;
      entries[term] = entry < 0 ? ~entry : entry;
      sum += step.fine().conductance(near >> 1);
    }
    double[] resistances = step.coarse().resistances();
    double conductance = step.coarse().conductance(face);
    gains[place] = (float) (conductance / sum);
    biases[place] = (float) ((resistances[side] - resistances[side ^ 1]) * conductance / 2);
  }
}
