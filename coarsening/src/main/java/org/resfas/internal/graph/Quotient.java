package org.resfas.internal.graph;

import java.util.BitSet;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;
import org.resfas.internal.sparse.SparseMatrix;

/**
 * A graph's aggregates and faces, which are the vertices and edges of a coarser graph. An aggregate
 * has one face for each aggregate and each boundary group that it touches.
 *
 * @param members the vertices of each aggregate
 * @param placeOf each vertex's place among the members of its aggregate
 * @param faceHalves for each face, the fine half-edges on the side of its tail
 */
public record Quotient(
    int[] aggregateOf, IndexGroups members, int[] placeOf, IndexGroups faceHalves, Graph coarse) {

  public static Quotient of(Team team, Graph fine, Partition partition) {
    int[] aggregateOf = partition.aggregateOf();
    int count = partition.count();
    IndexGroups members = IndexGroups.byKey(team, aggregateOf, count);
    int[] placeOf = members.places(team, aggregateOf.length);
    int[] sides = sides(team, fine, aggregateOf, count);
    SparseMatrix faces = faces(team, fine, members, sides);
    BitSet solitary = new BitSet();
    fine.solitary().stream().forEach(vertex -> solitary.set(aggregateOf[vertex]));
    Graph coarse = Graph.of(team, count, ends(faces), solitary);
    return new Quotient(aggregateOf, members, placeOf, halves(team, faces, sides), coarse);
  }

  /** Returns the aggregate at each half-edge; boundary groups are numbered after the aggregates. */
  private static int[] sides(Team team, Graph fine, int[] aggregateOf, int count) {
    int[] ends = fine.ends();
    int[] sides = new int[ends.length];
    team.forRanges(
        ends.length,
        (from, to) -> {
          for (int h = from; h < to; h++) {
            sides[h] = ends[h] >= 0 ? aggregateOf[ends[h]] : count + Graph.boundary(ends[h]);
          }
        });
    return sides;
  }

  /** Returns a matrix with one entry per face, in the row of its lower side. */
  private static SparseMatrix faces(Team team, Graph fine, IndexGroups members, int[] sides) {
    double highest =
        team.max(
            sides.length,
            (from, to) -> {
              int max = 0;
              for (int h = from; h < to; h++) {
                max = Math.max(max, sides[h]);
              }
              return max;
            });
    int[] start = fine.incidence().start();
    int[] halves = fine.incidence().items();
    return SparseMatrix.ofPattern(
        team,
        members.count(),
        (int) highest + 1,
        (a, row) -> {
          for (int m = members.start()[a]; m < members.start()[a + 1]; m++) {
            int vertex = members.items()[m];
            for (int k = start[vertex]; k < start[vertex + 1]; k++) {
              if (sides[halves[k] ^ 1] > a) {
                row.add(sides[halves[k] ^ 1], 1);
              }
            }
          }
        });
  }

  private static int[] ends(SparseMatrix faces) {
    int count = faces.rowCount();
    int[] ends = new int[2 * faces.columns().length];
    for (int a = 0; a < count; a++) {
      for (int face = faces.start()[a]; face < faces.start()[a + 1]; face++) {
        int other = faces.columns()[face];
        ends[2 * face] = a;
        ends[2 * face + 1] = other < count ? other : Graph.boundary(other - count);
      }
    }
    return ends;
  }

  private static IndexGroups halves(Team team, SparseMatrix faces, int[] sides) {
    int[] faceOf = new int[sides.length];
    team.forRanges(
        sides.length,
        (from, to) -> {
          for (int h = from; h < to; h++) {
            faceOf[h] = sides[h] < sides[h ^ 1] ? faces.find(sides[h], sides[h ^ 1]) : -1;
          }
        });
    return IndexGroups.byKey(team, faceOf, faces.columns().length);
  }
}
