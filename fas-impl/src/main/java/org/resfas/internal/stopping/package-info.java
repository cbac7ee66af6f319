/**
 * What {@code CONVERGED} means. {@link org.resfas.internal.stopping.StoppingRule} judges an {@link
 * org.resfas.internal.stopping.Iterate}, whether of a problem or of a host's matrix.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.stopping;

import org.jspecify.annotations.NullMarked;
