package example;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.resfas.api.Grid;

/** Three layers of patchy rock, with an injector in the middle and a producer in each corner. */
final class FiveSpot {
  static final int INJECTOR = 0;

  private static final int SIDE = 41;
  private static final int LAYERS = 3;
  private static final int CELLS = SIDE * SIDE * LAYERS;
  private static final double WIDTH = 10;
  private static final double HEIGHT = 4;
  private static final double WELL_RADIUS = 0.1;

  /** A cell's pore volume at the initial pressure, in m3. */
  static final double PORE_VOLUME = 0.2 * WIDTH * WIDTH * HEIGHT;

  /** Turns mD m into m3 cP / (day bar). */
  private static final double DARCY = 0.008527;

  private FiveSpot() {}

  static Grid grid(long seed) {
    double[] k = permeabilities(new Random(seed));
    Grid.Builder grid = Grid.builder(CELLS);
    double across = DARCY * WIDTH * HEIGHT / (WIDTH / 2);
    double down = 0.1 * DARCY * WIDTH * WIDTH / (HEIGHT / 2);
    for (int cell = 0; cell < CELLS; cell++) {
      if (cell % SIDE > 0) {
        grid.addConnection(cell - 1, cell, across * k[cell - 1], across * k[cell]);
      }
      if (cell / SIDE % SIDE > 0) {
        grid.addConnection(cell - SIDE, cell, across * k[cell - SIDE], across * k[cell]);
      }
      int above = cell - SIDE * SIDE;
      if (above >= 0) {
        grid.addConnection(above, cell, down * k[above], down * k[cell]);
      }
    }
    // Peaceman's well index, for a square cell.
    double index = DARCY * 2 * Math.PI * HEIGHT / Math.log(0.2 * WIDTH / WELL_RADIUS);
    for (int top : new int[] {SIDE * SIDE / 2, 0, SIDE - 1, SIDE * (SIDE - 1), SIDE * SIDE - 1}) {
      int[] cells = IntStream.range(0, LAYERS).map(layer -> top + layer * SIDE * SIDE).toArray();
      grid.addWell(cells, Arrays.stream(cells).mapToDouble(cell -> index * k[cell]).toArray());
    }
    return grid.build();
  }

  /** Returns a log-normal field around 200 mD: in each layer a sum of random waves, and noise. */
  private static double[] permeabilities(Random random) {
    double[] logarithms = new double[CELLS];
    for (int wave = 0; wave < 16 * LAYERS; wave++) {
      double alongX = 0.3 * random.nextGaussian();
      double alongY = 0.3 * random.nextGaussian();
      double phase = 2 * Math.PI * random.nextDouble();
      for (int y = 0, cell = wave % LAYERS * SIDE * SIDE; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
          logarithms[cell++] += 0.35 * Math.cos(alongX * x + alongY * y + phase);
        }
      }
    }
    return Arrays.stream(logarithms)
        .map(y -> 200 * Math.exp(y + 0.3 * random.nextGaussian()))
        .toArray();
  }
}
