/**
 * Loops that run on several threads. Work is cut into pieces that depend only on its size and the
 * thread count, and sums are added in a fixed order, so results repeat bit for bit.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.parallel;

import org.jspecify.annotations.NullMarked;
