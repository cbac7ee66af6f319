/**
 * Rock and fluids as functions of pressure and saturation, and the state that they start in.
 * Internal.
 *
 * <p>A {@code Medium} gives each cell a {@code Material}, which is its {@code Compaction} and the
 * {@code Pvt} of water and of oil, and a {@code SaturationTable}: the {@code RowTable} of its
 * region, or a {@code ScaledTable} that stretches this to the cell's own {@code EndPoints}. All is
 * in the deck's units, and b stands for 1 over the formation volume factor.
 */
@NullMarked
package org.resfas.internal.fluid;

import org.jspecify.annotations.NullMarked;
