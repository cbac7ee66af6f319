package org.resfas.internal.simulation;

import java.util.Comparator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.fluid.Material;
import org.resfas.internal.fluid.Medium;
import org.resfas.internal.schedule.Target;
import org.resfas.internal.schedule.Target.Rate;

/** Turns a well's limits on rates into one on its flow, for any stream that it may carry. */
final class RateLimits {
  /** Less than this share of a stream does not count as a phase that flows. */
  private static final double TRACE = 1e-9;

  private final Map<Rate, Double> limits;
  private final double efficiency;
  private final Mixture b;

  /** RESV is converted at the mean pressure of the reservoir. */
  RateLimits(Wellbore wellbore, Medium medium, double meanPressure) {
    Material material = medium.at(wellbore.cells()[0]);
    b =
        new Mixture(
            material.water().shrinkage(meanPressure), material.oil().shrinkage(meanPressure));
    efficiency = wellbore.well().efficiency();
    Target target = wellbore.target();
    limits =
        followsVolume(target)
            ? Map.of(Rate.RESV, rate(Rate.RESV, observed(target)))
            : target.rates();
  }

  static boolean isZeroTarget(Target target) {
    if (followsVolume(target)) {
      return observed(target).water() + observed(target).oil() == 0;
    }
    return target.mode() != null && target.rates().getOrDefault(target.mode(), 1.0) == 0;
  }

  /** Returns whether a stream holds something whose limit is zero. */
  boolean forbids(Mixture stream) {
    for (Map.Entry<Rate, Double> limit : limits.entrySet()) {
      if (limit.getValue() == 0 && rate(limit.getKey(), stream) > TRACE) {
        return true;
      }
    }
    return false;
  }

  /** Returns the highest flow, as a mean over time, that the limits above zero allow a stream. */
  double mostFlow(Mixture stream) {
    double most = Double.POSITIVE_INFINITY;
    for (Map.Entry<Rate, Double> limit : limits.entrySet()) {
      double rate = rate(limit.getKey(), stream);
      if (limit.getValue() > 0 && rate > 0) {
        most = Math.min(most, efficiency * limit.getValue() / rate);
      }
    }
    return most;
  }

  /** Returns the limit that a stream meets first as it rises; null if it meets none. */
  @Nullable Rate binding(Mixture stream) {
    return limits.keySet().stream()
        .filter(kind -> rate(kind, stream) > TRACE)
        .min(
            Comparator.<Rate>comparingDouble(kind -> of(kind) / rate(kind, stream))
                .thenComparing(Comparator.naturalOrder()))
        .orElse(null);
  }

  double of(Rate kind) {
    return limits.getOrDefault(kind, Double.POSITIVE_INFINITY);
  }

  double rate(Rate kind, Mixture stream) {
    return switch (kind) {
      case ORAT -> stream.oil();
      case WRAT -> stream.water();
      case LRAT -> stream.water() + stream.oil();
      case RESV -> stream.water() / b.water() + stream.oil() / b.oil();
    };
  }

  private static boolean followsVolume(Target target) {
    return target.observed() && target.rates().containsKey(Rate.RESV);
  }

  private static Mixture observed(Target target) {
    return new Mixture(
        target.rates().getOrDefault(Rate.WRAT, 0.0), target.rates().getOrDefault(Rate.ORAT, 0.0));
  }
}
