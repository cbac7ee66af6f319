package org.resfas.simulator;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where one phase went during a run, in surface volumes.
 *
 * @param initial what was in place at the start
 * @param injected what wells put in
 * @param produced what they took out
 * @param influx what came from aquifers
 * @param stored by how much the amount in place grew
 */
public record MassBalance(
    double initial, double injected, double produced, double influx, double stored) {
  /**
   * Returns what is not accounted for, over what passed the wells or, if nothing did, was in place.
   */
  public double relativeError() {
    double moved = injected + produced + Math.abs(influx);
    double lost = Math.abs(injected + influx - produced - stored);
    return lost == 0 ? 0 : lost / (moved > 1e-7 * initial ? moved : initial);
  }

  static MassBalance of(
      double[] before, double[] now, double injected, double produced, double influx) {
    double growth =
        IntStream.range(0, now.length).mapToDouble(cell -> now[cell] - before[cell]).sum();
    return new MassBalance(Arrays.stream(before).sum(), injected, produced, influx, growth);
  }
}
