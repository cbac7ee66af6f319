package org.resfas.internal.darcy.lumped;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.lumping.Lumping;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;

/**
 * The face of a lumped level that each fine edge belongs to, so that one pass over the fine entries
 * can sum over faces. Immutable.
 *
 * <p>Each face is summed by the thread that has the first of its aggregate's fine rows. The few
 * edges that lie in another thread's rows are <em>deferred</em> to the end.
 *
 * @param targets by fine place, the face's place; negative if the two point in opposite directions,
 *     and 0 if the edge lies inside an aggregate or is deferred
 * @param deferred triples of a fine row, a fine entry and a target
 * @param gains by place, the face's conductance over the sum of its fine edges'
 * @param biases by place, the share of the face's resistance on its own row's side, less 1/2
 */
public record Faces(int[] targets, int[] deferred, float[] gains, float[] biases) {
  static Faces of(Team team, SlicedPattern fine, SlicedPattern coarse, Lumping step) {
    int places = coarse.placeCount();
    Faces faces =
        new Faces(new int[fine.placeCount()], new int[0], new float[places], new float[places]);
    int[] owners = new int[step.coarse().graph().edgeCount()];
    int[] bounds = fine.rangeBounds(team);
    Groups members = step.members();
    team.forRanges(
        owners.length,
        (from, to) -> {
          for (int face = from; face < to; face++) {
            int member = members.items()[members.start()[step.coarse().graph().tail(face)]];
            owners[face] = rangeOf(bounds, fine.rows().rowOf()[member]);
            faces.weigh(step, face, coarse.placeOf()[face]);
          }
        });
    int count = step.sideOf().length;
    int[][] deferred = new int[team.pieces(count, Team.GRAIN)][];
    team.forEach(
        deferred.length,
        piece -> {
          IntStream.Builder later = IntStream.builder();
          int to = Team.cut(count, deferred.length, piece + 1);
          for (int edge = Team.cut(count, deferred.length, piece); edge < to; edge++) {
            int side = step.sideOf()[edge];
            if (side >= 0) {
              int place = fine.placeOf()[edge];
              int reversed = place >>> 31;
              int row = fine.rows().rowOf()[step.fine().graph().ends()[2 * edge + reversed]];
              int target = Graph.outwardSign(side ^ reversed) * coarse.placeOf()[side >> 1];
              int owner = owners[side >> 1];
              if ((row >= bounds[owner] && row < bounds[owner + 1]) || place >= fine.lowerCount()) {
                faces.targets[Math.abs(place)] = target;
              } else {
                later.add(row).add(Math.abs(place)).add(target);
              }
            }
          }
          deferred[piece] = later.build().toArray();
        });
    int[] all = Arrays.stream(deferred).flatMapToInt(Arrays::stream).toArray();
    return new Faces(faces.targets, all, faces.gains, faces.biases);
  }

  private void weigh(Lumping step, int face, int place) {
    double[] resistances = step.coarse().resistances();
    double conductance = step.coarse().conductance(face);
    double bias = (resistances[2 * face] - resistances[2 * face + 1]) * conductance / 2;
    gains[Math.abs(place)] = (float) (conductance / step.faceConductances()[face]);
    biases[Math.abs(place)] = (float) (Integer.signum(place) * bias);
  }

  private static int rangeOf(int[] bounds, int row) {
    int range = 0;
    while (row >= bounds[range + 1]) {
      range++;
    }
    return range;
  }
}
