package org.resfas.internal.darcy.lumped;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.lumping.Lumping;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Tiles;
import org.resfas.internal.sparse.IndexGroups;

/**
 * The face of a lumped level that each fine edge belongs to, so that one pass over the fine entries
 * can sum over faces. Immutable.
 *
 * <p>The fine rows are cut into ranges, one for each thread. A face belongs to the range that has
 * the first of its aggregate's rows. Its few edges in other ranges are <em>outliers</em>, which
 * that range's thread takes from a list.
 *
 * @param bounds of the ranges
 * @param targets by fine place, the face's place; negative if the two point in opposite directions,
 *     and 0 if the edge lies inside an aggregate or is an outlier
 * @param outliers by range, triples of a fine row, a fine entry and a target
 * @param gains by place, the face's conductance over the sum of its fine edges'
 * @param biases by place, the share of the face's resistance on its own row's side, less 1/2
 */
public record EdgeToFaceMap(
    int[] bounds, int[] targets, int[][] outliers, float[] gains, float[] biases) {
  static EdgeToFaceMap of(Team team, SlicedPattern fine, SlicedPattern coarse, Lumping step) {
    int[] bounds = fine.rangeBounds(team);
    int places = coarse.placeCount();
    EdgeToFaceMap faces =
        new EdgeToFaceMap(
            bounds,
            new int[fine.placeCount()],
            new int[bounds.length - 1][],
            new float[places],
            new float[places]);
    int[] owners = new int[step.coarse().graph().edgeCount()];
    IndexGroups members = step.members();
    team.forRanges(
        owners.length,
        (from, to) -> {
          for (int face = from; face < to; face++) {
            int member = members.items()[members.start()[step.coarse().graph().tail(face)]];
            owners[face] = faces.rangeOf(fine.rows().rowOf()[member]);
            faces.weigh(step, face, coarse.placeOf()[face]);
          }
        });
    // By piece of the edges and by range, the outliers that the one has found for the other.
    int count = step.sideOf().length;
    IntStream.Builder[][] found = new IntStream.Builder[team.pieces(count, Team.GRAIN)][];
    team.forEach(
        found.length,
        piece -> {
          IntStream.Builder[] outliers = new IntStream.Builder[bounds.length - 1];
          Arrays.setAll(outliers, range -> IntStream.builder());
          found[piece] = outliers;
          Tiles.ascending((from, to) -> faces.enter(fine, coarse, step, owners, outliers, from, to))
              .run(Team.cut(count, found.length, piece), Team.cut(count, found.length, piece + 1));
        });
    team.forEach(
        faces.outliers.length,
        range ->
            faces.outliers[range] =
                Arrays.stream(found).flatMapToInt(some -> some[range].build()).toArray());
    return faces;
  }

  private void enter(
      SlicedPattern fine,
      SlicedPattern coarse,
      Lumping step,
      int[] owners,
      IntStream.Builder[] found,
      int from,
      int to) {
    for (int edge = from; edge < to; edge++) {
      int side = step.sideOf()[edge];
      if (side >= 0) {
        int place = fine.placeOf()[edge];
        int reversed = place >>> 31;
        int row = fine.rows().rowOf()[step.fine().graph().ends()[2 * edge + reversed]];
        int target = Graph.outwardSign(side ^ reversed) * coarse.placeOf()[side >> 1];
        int owner = owners[side >> 1];
        if ((row >= bounds[owner] && row < bounds[owner + 1]) || place >= fine.lowerCount()) {
          targets[Math.abs(place)] = target;
        } else {
          found[owner].add(row).add(Math.abs(place)).add(target);
        }
      }
    }
  }

  private void weigh(Lumping step, int face, int place) {
    double[] resistances = step.coarse().resistances();
    double conductance = step.coarse().conductance(face);
    double bias = (resistances[2 * face] - resistances[2 * face + 1]) * conductance / 2;
    gains[Math.abs(place)] = (float) (conductance / step.faceConductances()[face]);
    biases[Math.abs(place)] = (float) (Integer.signum(place) * bias);
  }

  private int rangeOf(int row) {
    int range = 0;
    while (row >= bounds[range + 1]) {
      range++;
    }
    return range;
  }
}
