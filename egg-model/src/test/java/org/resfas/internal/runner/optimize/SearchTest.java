package org.resfas.internal.runner.optimize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.resfas.internal.runner.minimize.Point;

class SearchTest implements Search.Listener {
  private static final double[] START = {0.1, 0.1};

  private final List<double[]> kept = new ArrayList<>();

  @Test
  void itFindsTheDearMinimumWhereTheCheapOneLiesElsewhere() {
    Search search = new Search(bowl(1.2, 0.4, 0.5), bowl(1, 0.7, 1.5), START, 100, this);
    assertEquals(Search.Stop.CONVERGED, search.run().stop());
    assertArrayEquals(new double[] {0.7, 1}, search.best(), 0.02);
    assertArrayEquals(search.best(), kept.get(kept.size() - 1));
  }

  @Test
  void itKeepsAwayFromWhereOnlyTheDearFunctionFails() {
    Function<double[], Point> dear =
        x -> x[0] > 0.6 ? new Point(x, Double.NaN, new double[2]) : bowl(1, 0.9, 0.5).apply(x);
    Search search = new Search(bowl(1, 0.4, 0.5), dear, START, 100, this);
    search.run();
    assertTrue(search.best()[0] > 0.5);
    assertTrue(kept.stream().allMatch(x -> x[0] <= 0.6));
  }

  @Override
  public void reached(Search.Iterate iterate) {}

  @Override
  public void improved(double[] x) {
    kept.add(x);
  }

  private static Function<double[], Point> bowl(double depth, double a, double b) {
    return x ->
        new Point(
            x,
            depth * (Math.pow(x[0] - a, 2) + 3 * Math.pow(x[1] - b, 2)),
            new double[] {2 * depth * (x[0] - a), 6 * depth * (x[1] - b)});
  }
}
