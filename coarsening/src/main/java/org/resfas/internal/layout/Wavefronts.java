package org.resfas.internal.layout;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.Arrays;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.IndexGroups;

/**
 * A graph's vertices as the rows of a matrix, such that no two rows of a slice are coupled. Each
 * part of the {@link DomainDecomposition} is laid out by itself, as a {@link PartLayout}. A slice
 * of padding follows the last, so that vector loads and stores may overshoot.
 *
 * @param rowOf the row of each vertex
 * @param vertexOf the vertex of each row, or {@link #PADDING}
 * @param schedule the ranges of rows that threads may sweep at the same time
 */
public record Wavefronts(int[] rowOf, int[] vertexOf, SweepSchedule schedule) {
  public static final int PADDING = -1;

  static Wavefronts of(Team team, DomainDecomposition blocks, boolean regular) {
    int[] partOf = blocks.partOfEachVertex(team);
    IndexGroups parts = IndexGroups.byKey(team, partOf, 2 * blocks.count());
    int[] rowOf = new int[partOf.length];
    PartLayout layout = new PartLayout(blocks.graph().neighbours(), regular, rowOf);
    int[] lengths = new int[parts.count()];
    blocks.forEachPart(
        team, part -> lengths[part] = layout.place(parts.get(part), blocks.isReversed(part)));
    int[] starts = IndexGroups.offsets(lengths.length, part -> lengths[part]);
    int[] vertexOf = new int[starts[lengths.length] + LANES];
    team.forRanges(vertexOf.length, (from, to) -> Arrays.fill(vertexOf, from, to, PADDING));
    team.forRanges(
        rowOf.length,
        (from, to) -> {
          for (int v = from; v < to; v++) {
            rowOf[v] += starts[partOf[v]];
            vertexOf[rowOf[v]] = v;
          }
        });
    return new Wavefronts(rowOf, vertexOf, new SweepSchedule(starts));
  }

  public int rowCount() {
    return vertexOf.length;
  }
}
