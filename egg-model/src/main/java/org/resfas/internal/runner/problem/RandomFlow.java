package org.resfas.internal.runner.problem;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.ensemble.Box;
import org.resfas.ensemble.FlowModel;
import org.resfas.ensemble.MonteCarlo;
import org.resfas.ensemble.RandomField;
import org.resfas.internal.deck.Dimensions;
import org.resfas.internal.grid.Hexahedron;
import org.resfas.internal.grid.Reservoir;
import org.resfas.internal.input.InputException;
import org.resfas.internal.input.Memory;

/**
 * A flow through log-normal rock.
 *
 * @param cells along each axis
 * @param lengths the correlation length along each axis
 */
public record RandomFlow(MonteCarlo study, int[] cells, double[] lengths) {
  /** The built-in boxes. The layered one has SPE10's size, in feet. */
  public enum Case {
    SQUARE(List.of(256, 256), List.of(1.0, 1.0), List.of(0.1, 0.1), 1),
    CUBE(List.of(32, 32, 32), List.of(1.0, 1.0, 1.0), List.of(0.1, 0.1, 0.1), 2),
    LAYERED(List.of(30, 55, 85), List.of(1200.0, 2200.0, 170.0), List.of(1000.0, 1000.0, 10.0), 1);

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Integer> cells;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Double> size;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<Double> lengths;

    private final int flowAxis;

    Case(List<Integer> cells, List<Double> size, List<Double> lengths, int flowAxis) {
      this.cells = cells;
      this.size = size;
      this.lengths = lengths;
      this.flowAxis = flowAxis;
    }
  }

  /**
   * The field that the user asks for.
   *
   * @param lengths none for the default, one for all axes, or one for each
   */
  public record Field(double variance, double[] lengths) {
    double[] lengthsOr(double[] defaults) {
      if (lengths.length == 1) {
        return Arrays.stream(defaults).map(length -> lengths[0]).toArray();
      }
      return lengths.length == 0 ? defaults : lengths;
    }
  }

  /** Returns a built-in case. With no cell counts it has its own, and one serves all axes. */
  public static RandomFlow of(Case box, int[] counts, int refinement, double alpha, Field field) {
    int axes = box.cells.size();
    if (counts.length > 1 && counts.length != axes) {
      throw new InputException("--cells needs 1 or " + axes + " numbers, but has " + counts.length);
    }
    int[] cells = new int[axes];
    Arrays.setAll(cells, a -> counts.length == 0 ? box.cells.get(a) : counts[a % counts.length]);
    Memory.require(
        Arrays.stream(cells)
            .mapToDouble(n -> Math.scalb((double) n, refinement))
            .reduce(1, (a, b) -> a * b),
        Memory.TWO_EQUATIONS);
    Arrays.setAll(cells, a -> cells[a] << refinement);
    Box grid = new Box(cells, numbers(box.size));
    double[] lengths = field.lengthsOr(numbers(box.lengths));
    MonteCarlo study =
        MonteCarlo.of(
            grid.flow(box.flowAxis, alpha),
            grid.field(field.variance, lengths),
            grid.outlet(box.flowAxis));
    return new RandomFlow(study, cells, lengths);
  }

  /**
   * Returns a deck's flow, whose outlet is the faces of lowest pressure. One layer is a 2D model.
   * Correlation lengths default to a tenth of the grid, and at least three cells.
   */
  public static RandomFlow of(Reservoir reservoir, SteadyFlow flow, Field field) {
    Dimensions size = reservoir.cells().dimensions();
    int axes = size.nz() == 1 && field.lengths.length != 3 ? 2 : 3;
    int[][] indices = new int[axes][reservoir.cells().count()];
    double[][] sizes = new double[axes][reservoir.cells().count()];
    Hexahedron shape = reservoir.hexahedron();
    for (int cell = 0; cell < indices[0].length; cell++) {
      shape.load(reservoir.cells().index(cell));
      for (int axis = 0; axis < axes; axis++) {
        indices[axis][cell] = size.position(reservoir.cells().index(cell), axis);
        sizes[axis][cell] = shape.size(axis);
      }
    }
    int[] cells = IntStream.range(0, axes).map(size::along).toArray();
    double[] usual = new double[axes];
    Arrays.setAll(
        usual, a -> Math.max(3, cells[a] / 10.0) * Arrays.stream(sizes[a]).average().orElseThrow());
    double[] lengths = field.lengthsOr(usual);
    Problem problem = flow.on(reservoir);
    Grid grid = problem.grid();
    double lowest = Collections.min(flow.boundary().values());
    MonteCarlo study =
        MonteCarlo.of(
            model(problem, flow.alpha()),
            RandomField.of(grid, indices, sizes, field.variance, lengths),
            IntStream.range(0, grid.pressureFaceCount())
                .filter(face -> problem.boundaryPressure(face) == lowest)
                .toArray());
    return new RandomFlow(study, cells, lengths);
  }

  /** Returns the model of what {@link SteadyFlow#on} made. */
  public static FlowModel model(Problem problem, double alpha) {
    Grid grid = problem.grid();
    return FlowModel.of(
        grid,
        IntStream.range(0, grid.cellCount()).mapToDouble(problem::source).toArray(),
        IntStream.range(0, grid.pressureFaceCount())
            .mapToDouble(problem::boundaryPressure)
            .toArray(),
        alpha);
  }

  private static double[] numbers(List<Double> list) {
    return list.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
