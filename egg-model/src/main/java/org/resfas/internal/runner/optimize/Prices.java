package org.resfas.internal.runner.optimize;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.resfas.internal.deck.Units;
import org.resfas.simulator.ReservoirModel;

/**
 * What oil earns and what produced and injected water cost, by surface volume.
 *
 * @param discount the yearly rate, at which each report step's cash is discounted from its end
 */
public record Prices(double oil, double water, double injection, double discount)
    implements Serializable {
  private static final double YEAR_SECONDS = 365 * 86_400;

  /** Returns the weight of each total at each report in the net present value, which is linear. */
  Map<String, double[]> weights(ReservoirModel model) {
    double year = Units.valueOf(model.units()).fromSeconds(YEAR_SECONDS);
    double[] times = model.reportTimes();
    double[] factors = new double[times.length + 1];
    for (int n = 0; n < times.length; n++) {
      factors[n] = Math.pow(1 + discount, -times[n] / year);
    }
    Map<String, double[]> weights = new LinkedHashMap<>();
    if (model.hasOil()) {
      weights.put("FOPT", byParts(oil, factors));
    }
    weights.put("FWPT", byParts(-water, factors));
    weights.put("FWIT", byParts(-injection, factors));
    return weights;
  }

  /** A total counts for its own report step, and against the next. */
  private static double[] byParts(double price, double[] factors) {
    return IntStream.range(0, factors.length - 1)
        .mapToDouble(n -> price * (factors[n] - factors[n + 1]))
        .toArray();
  }
}
