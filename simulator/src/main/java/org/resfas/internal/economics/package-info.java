/**
 * The closing of wells at economic limits, and their tests, as OPM Flow has them. Internal.
 *
 * <p>A schedule says what the deck opens and shuts. {@code Closures} lays over it what a run has
 * closed since: a {@code Closure} for each well, which {@code EconomicLimits} decides from rates.
 */
@NullMarked
package org.resfas.internal.economics;

import org.jspecify.annotations.NullMarked;
