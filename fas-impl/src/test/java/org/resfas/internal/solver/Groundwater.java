package org.resfas.internal.solver;

import static org.resfas.internal.solver.Models.filled;
import static org.resfas.internal.solver.Models.values;

import java.util.stream.IntStream;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;

/** Random problems with a water table, whose laws have kinks and span many decades. */
final class Groundwater {
  private Groundwater() {}

  /** One step of rain or ponding on a column or a section, from sand to clay and dry to moist. */
  static Problem soil(long seed, int size) {
    Draw draw = new Draw(seed, size, 1);
    int nx = draw.chance(0.4) ? 1 : draw.nx;
    int nz = nx == 1 ? draw.cells / 3 : draw.ny;
    double height = draw.between(1, 6);
    double dz = height / nz;
    double ks = draw.decades(-2, 1);
    double sigma = draw.between(0, 1);
    double[] k = values(nx * nz, c -> ks * Math.exp(sigma * draw.random.nextGaussian()));
    Grid.Builder builder = Models.box(nx, nz, 1, k);
    boolean ponded = draw.chance(0.6);
    int wetted = (nx + 1) / 2;
    for (int x = 0; x < nx; x++) {
      builder.addPressureFace((nz - 1) * nx + x, 2 * k[(nz - 1) * nx + x]);
    }
    for (int x = 0; x < wetted; x++) {
      builder.addPressureFace(x, ponded ? 2 * k[x] : 0);
      builder.addFluxFace(x);
    }
    Grid grid = builder.build();
    Soil soil = new Soil(draw.decades(-0.5, 0.8), 1 + draw.decades(-1, 0.5), 0.3 * dz * dz);
    double[] depth = values(k.length, c -> (Math.floorDiv(c, nx) + 0.5) * dz);
    double suction = draw.chance(0.5) ? 0 : draw.decades(-1, 1.3);
    double pond = draw.between(-0.3, 0.3);
    return Draw.withGravity(Problem.on(grid), depth)
        .withLaw(soil.law())
        .withFaceAveraging(draw.chance(0.5) ? FaceAveraging.UPSTREAM : draw.averaging())
        .withBoundaryPressures(values(nx + wetted, f -> f < nx ? -suction : pond))
        .withBoundaryHeads(values(nx + wetted, f -> f < nx ? -dz / 2 : dz / 2))
        .withBoundaryInflows(filled(wetted, ponded ? 0 : ks * dz * draw.decades(-2, 0)))
        .withTimeStep(
            0.3 * height / ks * draw.decades(-3, -0.5),
            soil,
            values(k.length, c -> depth[c] - height - suction));
  }

  /** An aquifer on a hilly base that may fall dry, with recharge, a river or drains, and a well. */
  static Problem aquifer(long seed, int size) {
    Draw draw = new Draw(seed, size, 1);
    double[] k = draw.lognormal(draw.between(0, 1.5));
    double relief = draw.between(0, 15);
    double phase = draw.between(0, 6);
    double[] base =
        values(
            draw.cells,
            c ->
                relief
                    * (2.0 * draw.x(c) / draw.nx
                        + Math.sin(draw.x(c) / 3.0 + phase) * Math.cos(draw.y(c) / 4.0)));
    Grid.Builder builder = draw.box(k, 1);
    int scattered = draw.chance(0.5) ? 0 : draw.cells / 8;
    for (int f = 0; f < draw.ny + scattered; f++) {
      int c = f < draw.ny ? f * draw.nx : draw.cell();
      builder.addPressureFace(c, 2 * k[c]);
    }
    draw.drill(builder, k, 1);
    Grid grid = builder.build();
    boolean steady = draw.chance(0.5);
    boolean drainedOnly = draw.chance(0.3);
    boolean[] drains = new boolean[grid.pressureFaceCount()];
    IntStream.range(0, drains.length).forEach(f -> drains[f] = f >= draw.ny || drainedOnly);
    double river = relief + draw.between(1, 10);
    WaterTable layer =
        new WaterTable(draw.between(5, 60), draw.decades(-9, -3), 0.2, draw.decades(-8, -4));
    double[] heads = values(draw.cells, c -> (steady ? 3 * relief + 10 : river) - base[c]);
    Problem problem =
        Draw.withGravity(Problem.on(grid), values(draw.cells, c -> -base[c]))
            .withPerforationHeads(new double[1])
            .withLaw(layer.law())
            .withFaceAveraging(draw.chance(0.8) ? FaceAveraging.UPSTREAM : FaceAveraging.ARITHMETIC)
            .withDrains(drains)
            .withBoundaryMobilities(
                values(drains.length, f -> f < draw.ny ? 1 : draw.decades(-2, 2)))
            .withBoundaryPressures(
                values(
                    drains.length,
                    f -> f < draw.ny ? river - base[grid.pressureFaceCell(f)] : draw.between(1, 8)))
            .withSources(
                filled(draw.cells, drainedOnly || draw.chance(0.7) ? draw.decades(-6, 0) : 0))
            .withWellControl(
                0,
                draw.chance(0.5)
                    ? WellControl.production(draw.decades(-1, 2), 0.5)
                    : WellControl.shut());
    return steady
        ? problem.withFirstGuess(heads)
        : problem.withTimeStep(draw.decades(-2, 2), layer, heads);
  }

  /** A full, closed aquifer that is pumped until its water table falls below its top. */
  static Problem unconfining(long seed, int size) {
    Draw draw = new Draw(seed, size, 1);
    double top = draw.between(2, 30);
    WaterTable layer = new WaterTable(top, 1e-6, 0.2, draw.chance(0.3) ? 0 : draw.decades(-8, -3));
    double[] k = draw.lognormal(draw.between(0, 1));
    double[] sources = new double[draw.cells];
    double rate = top * top * draw.decades(-3, -1.3);
    sources[draw.cell()] = -rate;
    return Problem.on(draw.box(k, 1).build())
        .withLaw(layer.law())
        .withFaceAveraging(draw.averaging())
        .withSources(sources)
        .withTimeStep(
            0.2 * top * draw.cells / rate * draw.decades(-4, -0.7),
            layer,
            filled(draw.cells, top * draw.between(1.01, 3)));
  }
}
