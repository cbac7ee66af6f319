/**
 * Runs many realizations of a deck through its schedule. Internal.
 *
 * <p>A {@code ForecastJob} carries a copy of the deck's files to each worker, which reads them
 * once. {@code Forecast} hands those out, and gives the percentiles of their curves.
 */
@NullMarked
package org.resfas.internal.runner.forecast;

import org.jspecify.annotations.NullMarked;
