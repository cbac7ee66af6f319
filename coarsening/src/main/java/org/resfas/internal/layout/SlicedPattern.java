package org.resfas.internal.layout;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Tiles;
import org.resfas.internal.sparse.IndexGroups;

/**
 * Where the off-diagonal entries of a graph's matrix lie, in sliced ELLPACK form (Kreutzer, Hager,
 * Wellein, Fehske and Bishop, 2014). Immutable.
 *
 * <p>A <em>slice</em> is {@link #LANES} consecutive rows. Its entries in each strict triangle stand
 * in <em>slots</em> of one entry per row: entry {@code LANES * slot + lane}. On a regular grid the
 * columns of a slot are consecutive too, so that one vector load fetches its operands. An entry
 * that no edge fills has column 0, and its value must stay 0. Parallel edges have an entry each.
 *
 * @param lower the first slot of each slice in the lower triangle, and the end of the last
 * @param upper the same in the upper triangle, whose slots follow
 * @param columns by entry
 * @param consecutive by slice, whether the columns of each of its slots are consecutive
 * @param firstColumns by slot of such a slice, the column of lane 0
 * @param mirrors for each entry, the other one of the same edge
 * @param boundary for each slice, the rows of its boundary edges, which touch only the diagonal
 * @param placeOf by edge, its <em>place</em>: its lower entry, negated if that lies in the row of
 *     its head. Boundary edges follow the lower entries, in the order of {@code boundary}. An
 *     unused edge has 0
 * @param edgeCount the edges that are in use, those to the boundary included
 * @param regular whether the graph is mostly a regular grid. If not, no slice is consecutive
 * @param widest the most slots of one slice, in both triangles together
 */
public record SlicedPattern(
    Wavefronts rows,
    int[] lower,
    int[] upper,
    int[] columns,
    boolean[] consecutive,
    int[] firstColumns,
    int[] mirrors,
    IndexGroups boundary,
    int[] placeOf,
    int edgeCount,
    boolean regular,
    int widest) {
  public static final int LANES = 8;

  /** Slices that are worth a thread. */
  private static final int GRAIN = 64;

  public static SlicedPattern of(Team team, DomainDecomposition blocks) {
    return of(team, blocks, Regularity.isGridLike(blocks.graph()));
  }

  /** Lays out a graph as a regular one or not, whatever it is. */
  public static SlicedPattern of(Team team, DomainDecomposition blocks, boolean regular) {
    Graph graph = blocks.graph();
    Wavefronts rows = Wavefronts.of(team, blocks, regular);
    int slices = rows.rowCount() / LANES;
    int[] lower = new int[slices + 1];
    int[] upper = new int[slices + 1];
    int[] outer = new int[slices + 1];
    boolean[] consecutive = new boolean[slices];
    int[] entryOf = new int[graph.ends().length];
    // Slices go in the order of their first vertices, which keeps the graph's arrays in cache.
    team.forRanges(
        graph.vertexCount(),
        (from, to) -> {
          SlotAssignment assignment = new SlotAssignment(graph, rows, entryOf);
          for (int v = from; v < to; v++) {
            if (rows.rowOf()[v] % LANES == 0) {
              int slice = rows.rowOf()[v] / LANES;
              consecutive[slice] = assignment.assign(slice, regular);
              lower[slice + 1] = assignment.lowerSlots();
              upper[slice + 1] = assignment.upperSlots();
              outer[slice + 1] = assignment.boundaryEdges();
            }
          }
        });
    int widest = 0;
    for (int slice = 1; slice <= slices; slice++) {
      widest = Math.max(widest, lower[slice] + upper[slice]);
    }
    // Slot 0 stays empty, for all that has no entry to point at.
    int slots = accumulate(upper, accumulate(lower, 1));
    SlicedPattern pattern =
        new SlicedPattern(
            rows,
            lower,
            upper,
            new int[Math.multiplyExact(LANES, slots)],
            consecutive,
            new int[regular ? slots : 0],
            new int[LANES * slots],
            new IndexGroups(outer, new int[accumulate(outer, 0)]),
            new int[graph.edgeCount()],
            (graph.incidence().items().length + outer[slices]) / 2,
            regular,
            widest);
    team.forRanges(graph.edgeCount(), (from, to) -> pattern.enter(graph.ends(), entryOf, from, to));
    team.forRanges(pattern.firstColumns.length, GRAIN, pattern::findFirstColumns);
    return pattern;
  }

  public int rowCount() {
    return rows.rowCount();
  }

  /** Returns the number of lower entries, which come first. */
  public int lowerCount() {
    return LANES * upper[0];
  }

  /** Returns the number of places: the lower entries, and then the boundary edges. */
  public int placeCount() {
    return lowerCount() + boundary.items().length;
  }

  public int entryCount() {
    return columns.length;
  }

  /**
   * Returns an entry's column, or its row if it is empty, since row 0 is not a thread's to write.
   */
  public int columnOr(int entry, int row) {
    return columns[entry] | (row & ((columns[entry] - 1) >> 31));
  }

  /** Returns the row that an entry lies in. */
  public int rowOfEntry(int entry) {
    return columns[mirrors[entry]];
  }

  /** Returns the lower one of the two entries of an entry's edge. */
  public int lowerEntry(int entry) {
    return Math.min(entry, mirrors[entry]);
  }

  /** Visits the rows that a row is coupled to. */
  public void forNeighbours(int row, IntConsumer visitor) {
    for (int[] triangle : new int[][] {lower, upper}) {
      for (int slot = triangle[row / LANES]; slot < triangle[row / LANES + 1]; slot++) {
        if (columns[LANES * slot + row % LANES] != 0) {
          visitor.accept(columns[LANES * slot + row % LANES]);
        }
      }
    }
  }

  /** Runs a loop over all rows, in tiles of whole slices. */
  public void forRows(Team team, Team.Range body) {
    forPiecesOfRows(team, Tiles.ascending(body));
  }

  /** Calls the body once for each thread's share of {@link #forRows}. */
  public void forPiecesOfRows(Team team, Team.Range body) {
    team.forPieces(rowCount() / LANES, GRAIN, (from, to) -> body.run(LANES * from, LANES * to));
  }

  /** Returns the bounds of the ranges of {@link #forRows}. */
  public int[] rangeBounds(Team team) {
    int slices = rowCount() / LANES;
    int pieces = team.pieces(slices, GRAIN);
    return IntStream.rangeClosed(0, pieces).map(i -> LANES * Team.cut(slices, pieces, i)).toArray();
  }

  /** As {@link #forRows}, for a sum. */
  public double sumRows(Team team, Team.Reduction body) {
    return team.sum(rowCount() / LANES, GRAIN, (from, to) -> body.run(LANES * from, LANES * to));
  }

  /** Turns sizes, from place 1 on, into starts, and returns the last. */
  private static int accumulate(int[] starts, int first) {
    starts[0] = first;
    for (int slice = 1; slice < starts.length; slice++) {
      starts[slice] = Math.addExact(starts[slice], starts[slice - 1]);
    }
    return starts[starts.length - 1];
  }

  /** Moves the entries of some edges from their places within a slice to those in the whole. */
  private void enter(int[] ends, int[] entryOf, int from, int to) {
    for (int half = 2 * from; half < 2 * to; half += 2) {
      if (ends[half + 1] >= 0) {
        int tail = rows.rowOf()[ends[half]];
        int head = rows.rowOf()[ends[half + 1]];
        int early = Math.min(tail, head);
        int late = Math.max(tail, head);
        int lateHalf = tail > head ? half : half + 1;
        int below = entryOf[lateHalf] + LANES * lower[late / LANES];
        int above = entryOf[lateHalf ^ 1] + LANES * upper[early / LANES];
        columns[below] = early;
        columns[above] = late;
        mirrors[below] = above;
        mirrors[above] = below;
        placeOf[half / 2] = tail > head ? below : -below;
      } else if (ends[half] >= 0) {
        int row = rows.rowOf()[ends[half]];
        int face = boundary.start()[row / LANES] + entryOf[half];
        boundary.items()[face] = row;
        placeOf[half / 2] = lowerCount() + face;
      }
    }
  }

  private void findFirstColumns(int from, int to) {
    for (int slot = from; slot < to; slot++) {
      int first = 0;
      for (int lane = 0; lane < LANES; lane++) {
        first = Math.max(first, columns[LANES * slot + lane] - lane);
      }
      firstColumns[slot] = first;
    }
  }
}
