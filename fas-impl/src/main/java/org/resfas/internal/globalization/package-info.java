/**
 * What brings an iteration from far away to where its linearisation holds: limits on each cell's
 * step, nonlinear solves on single cells, and the level of a whole region. All call the true laws.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.globalization;

import org.jspecify.annotations.NullMarked;
