package org.resfas.internal.sliced;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.List;
import java.util.Random;
import org.resfas.internal.Samples;
import org.resfas.internal.graph.Graph;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.sparse.SparseMatrix;

/** An unsymmetric M-matrix on a level's sliced pattern, and the same in compressed rows. */
record SlicedSample(SlicedPattern pattern, SlicedRows rows, SparseMatrix plain) {
  static SlicedSample of(Team team, TwoPointLevel level) {
    SlicedPattern pattern = Samples.pattern(team, level);
    Graph graph = level.graph();
    Random random = new Random(1);
    double[] values = new double[pattern.entryCount()];
    double[] diagonal = new double[pattern.rowCount()];
    SparseMatrix plain =
        SparseMatrix.ofRows(
            Team.serial(),
            diagonal.length,
            diagonal.length,
            (i, row) -> {
              int vertex = pattern.rows().vertexOf()[i];
              for (int half : vertex < 0 ? new int[0] : graph.incidence().get(vertex)) {
                diagonal[i] += level.conductance(half / 2);
                if (graph.ends()[half ^ 1] >= 0) {
                  int entry = Samples.entry(pattern, half);
                  values[entry] = -level.conductance(half / 2) * random.nextDouble(0.9, 1);
                  row.add(pattern.rows().rowOf()[graph.ends()[half ^ 1]], values[entry]);
                }
              }
              diagonal[i] += vertex < 0 ? 1 : 0;
              row.add(i, diagonal[i]);
            });
    SlicedRows rows =
        (middle, entries) ->
            row -> {
              System.arraycopy(diagonal, row, middle, 0, LANES);
              int filled = 0;
              for (int[] triangle : List.of(pattern.lower(), pattern.upper())) {
                for (int e = LANES * triangle[row / LANES];
                    e < LANES * triangle[row / LANES + 1];
                    e++) {
                  entries[filled++] = values[e];
                }
              }
            };
    return new SlicedSample(pattern, rows, plain);
  }
}
