/**
 * Hybridization. Each element gets its own copy of its fluxes, and a multiplier per trace makes the
 * copies agree. Fluxes and pressures can then be eliminated element by element, which leaves a
 * sparse system for the multipliers.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.hybrid;

import org.jspecify.annotations.NullMarked;
