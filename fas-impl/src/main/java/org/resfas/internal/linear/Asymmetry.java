package org.resfas.internal.linear;

import java.util.concurrent.atomic.LongAdder;
import org.resfas.internal.parallel.Team;

/**
 * How far from symmetric a matrix is, with factors on its rows.
 *
 * @param skews by edge, the difference of its two entries over their sum; 0 unless it is two-way
 * @param edges the number of two-way edges
 * @param lopsided the number of those on which one entry is several times the other
 * @param skew the root mean square over all two-way edges; NaN if a factor is out of range
 */
record Asymmetry(float[] skews, int edges, int lopsided, double skew) {

  /** The skew of an edge on which one entry is four times the other. */
  private static final double LOPSIDED = 0.6;

  /** Leaves room for products with the entries. */
  private static final double LARGEST_FACTOR = 1e200;

  static Asymmetry of(Team team, HostMatrix matrix, double[] factors) {
    int[] ends = matrix.ends();
    float[] skews = new float[matrix.edgeCount()];
    LongAdder edges = new LongAdder();
    LongAdder lopsided = new LongAdder();
    double squares =
        team.sum(
            skews.length,
            (from, to) -> {
              int count = 0;
              double sum = 0;
              for (int edge = from; edge < to; edge++) {
                if (matrix.isTwoWay(edge)) {
                  double forth = factors[ends[2 * edge]] * matrix.coupling(2 * edge);
                  double back = factors[ends[2 * edge + 1]] * matrix.coupling(2 * edge + 1);
                  skews[edge] = (float) ((forth - back) / (forth + back));
                  sum += skews[edge] * skews[edge];
                  count++;
                  if (Math.abs(skews[edge]) > LOPSIDED) {
                    lopsided.increment();
                  }
                }
              }
              edges.add(count);
              return sum;
            });
    for (double factor : factors) {
      if (!(factor > 1 / LARGEST_FACTOR && factor < LARGEST_FACTOR)) {
        squares = Double.NaN;
      }
    }
    return new Asymmetry(
        skews,
        edges.intValue(),
        lopsided.intValue(),
        Math.sqrt(squares / Math.max(1, edges.intValue())));
  }
}
