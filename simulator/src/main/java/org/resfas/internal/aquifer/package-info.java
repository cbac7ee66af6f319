/**
 * Analytic aquifers, as OPM Flow has them. Internal.
 *
 * <p>Over one time step each {@code InfluxModel} acts as a fixed pressure behind a fixed
 * conductance. Its {@code Connections} share that conductance among cells, and the resulting {@code
 * Influx} is a linear term of the pressure equation. {@code Aquifers} is the state between steps.
 */
@NullMarked
package org.resfas.internal.aquifer;

import org.jspecify.annotations.NullMarked;
