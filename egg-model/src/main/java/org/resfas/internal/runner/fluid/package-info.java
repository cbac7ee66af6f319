/**
 * Rock and fluids as functions of pressure and saturation, and the state that they start in.
 * Internal.
 *
 * <p>A {@code Medium} gives each cell a {@code Material}: its {@code Compaction}, the {@code Pvt}
 * of water and of oil, and its {@code SaturationTable}. All is in the deck's units, and b stands
 * for 1 over the formation volume factor.
 */
@NullMarked
package org.resfas.internal.runner.fluid;

import org.jspecify.annotations.NullMarked;
