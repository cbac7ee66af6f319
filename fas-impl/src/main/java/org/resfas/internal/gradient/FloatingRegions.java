package org.resfas.internal.gradient;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.resfas.api.Problem;
import org.resfas.internal.discretization.Discretization;
import org.resfas.internal.discretization.GridLayout;
import org.resfas.internal.discretization.NullSpace;

/**
 * The regions of a solution in which the Jacobian is singular. The level of each is set by one more
 * equation, that the mean pressure of some <em>datum rows</em> is given. With those rows' weights
 * c, the adjoint equation gains a multiplier m, which is the derivative by the given pressure:
 *
 * <pre>
 * J' x + m c = b.
 * </pre>
 *
 * The m that leaves a residual with a sum of zero is taken, so it need not be stored.
 */
final class FloatingRegions {
  /** Of {@link Region#setBy}: the problem's datum. */
  static final int DATUM = -1;

  /** Of {@link Region#setBy}: nothing, as where storage is full or all drains are dry. */
  static final int NOTHING = -2;

  /** Pressures that differ by less than this share of the largest count as equal. */
  private static final double EQUAL = 1e-11;

  /**
   * One region, in the rows of the finest level.
   *
   * @param setBy the well whose limit keeps it from its datum, {@link #DATUM} or {@link #NOTHING}
   */
  record Region(int[] rows, int[] cellRows, int[] datumRows, int setBy) {
    /** Takes m c from a residual, and returns m. */
    double project(double[] r) {
      double sum = 0;
      for (int row : rows) {
        sum += r[row];
      }
      for (int row : datumRows) {
        r[row] -= sum / datumRows.length;
      }
      return sum;
    }
  }

  private final ForwardState state;
  private final GridLayout layout;
  private final double[] x;
  private final List<Region> regions = new ArrayList<>();

  /** The discretization must have been evaluated at the replayed state. */
  FloatingRegions(Discretization discretization, ForwardState state, NullSpace nullSpace) {
    this.state = state;
    layout = discretization.layout;
    x = discretization.equation.evaluatedX();
    nullSpace.closedRegions().forEach(rows -> regions.add(closed(rows)));
    for (int[] rows : nullSpace.yieldingRegions()) {
      if (Arrays.stream(rows)
          .allMatch(
              row ->
                  discretization.capacity(row, x[row]) == 0
                      && discretization.operator.sums().boundaryConductance(row, x) == 0)) {
        regions.add(new Region(rows, cellRows(rows), rows, NOTHING));
      }
    }
  }

  List<Region> all() {
    return regions;
  }

  /** Shifts a solution, along its null vectors, to a mean of zero over each region's cells. */
  void centre(double[] solution) {
    for (Region region : regions) {
      double mean = mean(solution, region.cellRows.length > 0 ? region.cellRows : region.rows);
      for (int row : region.rows) {
        solution[row] -= mean;
      }
    }
  }

  /**
   * Returns a label for each node. Nodes share one if the difference of their pressures is fixed,
   * and it is 0 if the pressure itself is.
   */
  int[] labels() {
    int[] labels = new int[layout.rowOf.length];
    if (!regions.isEmpty()) {
      int[] byRow = new int[layout.rowCount()];
      for (int i = 0; i < regions.size(); i++) {
        for (int row : regions.get(i).rows) {
          byRow[row] = i + 1;
        }
      }
      Arrays.setAll(labels, node -> byRow[layout.rowOf[node]]);
    }
    double[] wells = state.wellPressures();
    for (int well = 0; well < wells.length; well++) {
      int node = layout.grid.cellCount() + well;
      labels[node] = Double.isNaN(wells[well]) ? -1 : labels[node];
    }
    return labels;
  }

  private Region closed(int[] rows) {
    Problem problem = state.problem();
    int[] cellRows = cellRows(rows);
    int datumRow = problem.datumCell().stream().map(c -> layout.rowOf[c]).findAny().orElse(-1);
    int[] datumRows = Arrays.binarySearch(rows, datumRow) >= 0 ? new int[] {datumRow} : cellRows;
    double slack = EQUAL * Arrays.stream(rows).mapToDouble(row -> Math.abs(x[row])).max().orElse(0);
    if (datumRows.length > 0 && Math.abs(mean(x, datumRows) - problem.datumPressure()) <= slack) {
      return new Region(rows, cellRows, datumRows, DATUM);
    }
    return IntStream.range(0, problem.grid().wellCount())
        .filter(
            w -> Math.abs(state.wellPressures()[w] - problem.wellControl(w).pressure()) <= slack)
        .filter(w -> Arrays.binarySearch(rows, wellRow(w)) >= 0)
        .mapToObj(w -> new Region(rows, cellRows, new int[] {wellRow(w)}, w))
        .findFirst()
        .orElse(new Region(rows, cellRows, rows, NOTHING));
  }

  private int wellRow(int well) {
    return layout.rowOf[layout.grid.cellCount() + well];
  }

  private int[] cellRows(int[] rows) {
    return Arrays.stream(rows).filter(layout::isCell).toArray();
  }

  private static double mean(double[] values, int[] rows) {
    return Arrays.stream(rows).mapToDouble(row -> values[row]).average().orElse(0);
  }
}
