package org.resfas.internal.runner.optimize;

import java.io.Serializable;
import org.resfas.internal.deck.Realization;
import org.resfas.internal.jobs.Fingerprint;
import org.resfas.internal.runner.forecast.ForecastJob;

/**
 * One simulation that is wanted.
 *
 * @param realization one that gives no array stands for the deck's own rock
 * @param x the unknowns; none for the deck's own controls
 * @param steps the ends of frozen time steps; none for those of {@code simulate}
 */
record Trial(Realization realization, double[] x, double[] steps, boolean withGradient)
    implements Serializable {
  String key() {
    return new Fingerprint()
        .add(ForecastJob.key(realization))
        .add(x)
        .add(steps)
        .add(Boolean.toString(withGradient))
        .hex();
  }
}
