package org.resfas.internal.solver;

import static org.resfas.internal.solver.Models.filled;
import static org.resfas.internal.solver.Models.values;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.resfas.api.Accumulation;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;

/** Random problems of saturated flow, each kind with its own way to go wrong. */
final class Reservoirs {
  private Reservoirs() {}

  /** Flow across sealing walls or between stiff faces, perhaps with a strong well on one side. */
  static Problem sealed(long seed, int size) {
    Draw draw = new Draw(seed, size, 3);
    double[] k = draw.lognormal(draw.between(0, 2));
    double unit = draw.decades(-14, 3);
    for (int wall = draw.random.nextInt(3); wall > 0; wall--) {
      int x = draw.random.nextInt(1, draw.nx - 1);
      double seal = draw.decades(-11, -4);
      Arrays.setAll(k, c -> draw.x(c) == x ? seal : k[c]);
    }
    Arrays.setAll(k, c -> unit * k[c]);
    Grid.Builder grid = draw.box(k, 1);
    draw.openEnds(grid, k, draw.chance(0.4) ? draw.decades(3, 12) : 1);
    draw.drill(grid, k, 1);
    double drop = draw.decades(-1, 5);
    double level = draw.chance(0.3) ? 0 : drop * draw.decades(0, 4);
    Problem problem =
        Problem.on(grid.build())
            .withBoundaryPressures(values(2 * draw.ny * draw.nz, f -> level + drop * (1 - f % 2)))
            .withLaw(PermeabilityLaw.exponential(draw.chance(0.5) ? 0 : 1 / drop, level));
    return draw.chance(0.3)
        ? problem.withWellControl(
            0, WellControl.bottomHolePressure(level + drop * draw.between(0, 1)))
        : problem;
  }

  /** A well whose drawdown is tiny beside the weight of the fluid. */
  static Problem hydrostatic(long seed, int size) {
    Draw draw = new Draw(seed, size, 6);
    double[] k = draw.lognormal(draw.between(0, 2));
    Grid.Builder builder = draw.box(k, draw.decades(0, 4));
    draw.openEnds(builder, k, 1);
    draw.drill(builder, k, 1);
    Grid grid = builder.build();
    double level = draw.decades(0, 3);
    double[] weight = values(draw.cells, c -> 10 * draw.z(c) + 0.3 * draw.x(c));
    Problem problem =
        Draw.withGravity(Problem.on(grid), weight)
            .withBoundaryPressures(
                values(grid.pressureFaceCount(), f -> level + weight[grid.pressureFaceCell(f)]))
            .withLaw(PermeabilityLaw.exponential(draw.chance(0.5) ? 0 : 0.01, level))
            .withFaceAveraging(draw.averaging())
            .withWellControl(
                0,
                draw.chance(0.5)
                    ? WellControl.production(draw.decades(-6, 0), level - 100)
                    : WellControl.bottomHolePressure(level - draw.decades(-6, 0)));
    return draw.chance(0.6)
        ? problem
        : problem.withTimeStep(
            draw.decades(-1, 4),
            Accumulation.linear(filled(draw.cells, 1)),
            values(draw.cells, c -> level + weight[c]));
  }

  /** Many wells with rates and limits, some without crossflow, and no other opening. */
  static Problem wellField(long seed, int size) {
    Draw draw = new Draw(seed, size, 4);
    double[] k = draw.channels(draw.decades(0, 4));
    Grid.Builder grid = draw.box(k, draw.chance(0.2) ? 1e-4 : 1);
    WellControl[] controls = new WellControl[2 + draw.random.nextInt(2 + draw.nx * draw.ny / 12)];
    double rate = draw.decades(1, 3.5);
    double valves = draw.chance(0.5) ? 0 : 0.6;
    for (int w = 0; w < controls.length; w++) {
      draw.drill(grid, k, draw.decades(-0.5, 1.5));
      WellControl control =
          w % 2 == 0
              ? WellControl.injection(rate * draw.between(0.2, 2), draw.between(250, 350))
              : WellControl.production(rate * draw.between(0.2, 2), draw.between(150, 260));
      controls[w] = draw.chance(valves) ? control.withoutCrossflow() : control;
    }
    Problem problem =
        Draw.withGravity(Problem.on(grid.build()), values(draw.cells, c -> 2 * draw.z(c)))
            .withPerforationHeads(values(controls.length * draw.nz, p -> 3 * (p % draw.nz)))
            .withWellControls(controls)
            .withMeanPressure(250)
            .withLaw(PermeabilityLaw.exponential(draw.chance(0.5) ? 0 : 0.01, 250))
            .withFaceAveraging(draw.averaging());
    return draw.chance(0.6)
        ? problem
        : problem.withTimeStep(
            draw.decades(0, 4),
            Accumulation.linear(filled(draw.cells, 1)),
            filled(draw.cells, 250));
  }

  /** A source and a sink, and nothing but the mean pressure to fix the level. */
  static Problem closed(long seed, int size) {
    Draw draw = new Draw(seed, size, 3);
    double[] k = draw.lognormal(draw.between(0, 2));
    double[] sources = new double[draw.cells];
    sources[0] = Math.min(1, Math.min(k[0], k[draw.cells - 1]));
    sources[draw.cells - 1] = -sources[0];
    return Problem.on(draw.box(k, 1).build())
        .withSources(sources)
        .withMeanPressure(100)
        .withFaceAveraging(draw.averaging())
        .withLaw(PermeabilityLaw.exponential(draw.between(-0.4, 0.4), 100));
  }

  /** Cells up to 3,000 times as wide as thick. */
  static Problem thinLayers(long seed, int size) {
    Draw draw = new Draw(seed, size, 12);
    double[] k = draw.lognormal(draw.between(0.5, 2.5));
    Grid.Builder grid = draw.box(k, draw.decades(2, 7));
    draw.drill(grid, k, 1);
    draw.drill(grid, k, 1);
    return Problem.on(grid.build())
        .withWellControl(0, WellControl.injection(10, 1000))
        .withWellControl(1, WellControl.bottomHolePressure(200));
  }

  /** Channelled rock whose two kinds have different laws, between ln k of up to 8. */
  static Problem channelled(long seed, int size) {
    Draw draw = new Draw(seed, size, 2);
    double[] k = draw.channels(draw.decades(1, 5));
    Grid.Builder grid = draw.box(k, 1);
    draw.openEnds(grid, k, 1);
    double alpha = draw.between(1, 8) / 200;
    double[] rows = values(6, i -> 200 + 40 * i);
    List<PermeabilityLaw> laws =
        List.of(
            PermeabilityLaw.exponential(alpha * draw.between(0, 1), 400),
            draw.chance(0.5)
                ? PermeabilityLaw.exponential(alpha, 400)
                : PermeabilityLaw.tabulated(
                    rows, values(6, i -> Math.exp(alpha * (rows[i] - 400)))));
    return Problem.on(grid.build())
        .withLaws(laws, Arrays.stream(k).mapToInt(value -> value > 5 ? 0 : 1).toArray())
        .withFaceAveraging(draw.averaging())
        .withBoundaryPressures(values(2 * draw.ny * draw.nz, f -> f % 2 == 0 ? 400 : 200));
  }

  /** Up to 40% of the cells have no mobility. */
  static Problem deadCells(long seed, int size) {
    Draw draw = new Draw(seed, size, 3);
    double[] k = draw.lognormal(draw.between(0, 2));
    Grid.Builder grid = draw.box(k, 1);
    draw.openEnds(grid, k, 1);
    double share = draw.between(0.02, 0.4);
    Problem problem =
        Problem.on(grid.build())
            .withMobilities(values(draw.cells, c -> draw.chance(share) ? 0 : 1))
            .withFaceAveraging(draw.chance(0.7) ? FaceAveraging.UPSTREAM : draw.averaging())
            .withLaw(PermeabilityLaw.exponential(draw.chance(0.5) ? 0 : 1))
            .withBoundaryPressures(values(2 * draw.ny * draw.nz, f -> 2 - f % 2));
    return draw.chance(0.6)
        ? problem
        : problem.withTimeStep(
            draw.decades(-1, 3),
            Accumulation.linear(filled(draw.cells, 1)),
            filled(draw.cells, 1.2));
  }

  /** A step of gas from tight rock, through fractures that hold next to nothing. */
  static Problem fractured(long seed, int size) {
    Draw draw = new Draw(seed, size, 1);
    boolean[] fracture = new boolean[draw.cells];
    int well = draw.cell();
    for (int line = 0, c = well; line < 2 + draw.nx / 2; line++, c = draw.cell()) {
      int stride = draw.chance(0.5) ? 1 : draw.nx;
      for (int i = -draw.nx / 3; i <= draw.nx / 3; i++) {
        fracture[Math.floorMod(c + i * stride, draw.cells)] = true;
      }
    }
    double matrix = draw.decades(-8, -3);
    double[] k = values(draw.cells, c -> fracture[c] ? draw.decades(-1, 1) : matrix);
    Grid.Builder grid = draw.box(k, 1);
    grid.addWell(new int[] {well}, new double[] {k[well]});
    double modulus = draw.between(0, 0.015);
    List<PermeabilityLaw> laws =
        List.of(
            p -> Math.max(p, 1) / 350, p -> Math.max(p, 1) / 350 * Math.exp(modulus * (p - 350)));
    return Problem.on(grid.build())
        .withLaws(laws, IntStream.range(0, draw.cells).map(c -> fracture[c] ? 1 : 0).toArray())
        .withFaceAveraging(draw.averaging())
        .withWellControl(0, WellControl.production(matrix * draw.decades(2, 6), 35))
        .withTimeStep(
            draw.decades(-3, 2) / matrix,
            Accumulation.linear(values(draw.cells, c -> fracture[c] ? 1e-4 : 1)),
            filled(draw.cells, 350));
  }
}
