package org.resfas.internal.graph;

import java.util.BitSet;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.Groups;

/**
 * A graph's aggregates and faces, which are the vertices and edges of a coarser graph. An aggregate
 * has one face for each aggregate and each boundary group that it touches. Its tail is the lower
 * aggregate.
 *
 * @param members the vertices of each aggregate
 * @param placeOf each vertex's place among the members of its aggregate
 * @param faceHalves for each face, the fine half-edges on the side of its tail
 */
public record Quotient(
    int[] aggregateOf, Groups members, int[] placeOf, Groups faceHalves, Graph coarse) {
  private static final int GRAIN = Team.GRAIN / 8;

  public static Quotient of(Team team, Graph fine, Partition partition) {
    int[] aggregateOf = partition.aggregateOf();
    int count = partition.count();
    Groups members = Groups.byKey(team, aggregateOf, count);
    int[] placeOf = new int[aggregateOf.length];
    FaceList[] lists = new FaceList[team.pieces(count, GRAIN)];
    team.forEach(
        lists.length,
        piece -> {
          int from = Team.cut(count, lists.length, piece);
          int to = Team.cut(count, lists.length, piece + 1);
          for (int a = from; a < to; a++) {
            for (int m = members.start()[a]; m < members.start()[a + 1]; m++) {
              placeOf[members.items()[m]] = m - members.start()[a];
            }
          }
          lists[piece] = new FaceList(fine, aggregateOf, members, from, to);
        });

    int[] firstFace = Groups.offsets(lists.length, piece -> lists[piece].faceCount());
    int[] firstHalf = Groups.offsets(lists.length, piece -> lists[piece].halfCount());
    int[] ends = new int[2 * firstFace[lists.length]];
    Groups faceHalves = new Groups(new int[ends.length / 2 + 1], new int[firstHalf[lists.length]]);
    team.forEach(
        lists.length,
        piece -> lists[piece].copyTo(ends, faceHalves, firstFace[piece], firstHalf[piece]));
    BitSet solitary = new BitSet();
    fine.solitary().stream().forEach(vertex -> solitary.set(aggregateOf[vertex]));
    return new Quotient(
        aggregateOf, members, placeOf, faceHalves, Graph.of(team, count, ends, solitary));
  }
}
