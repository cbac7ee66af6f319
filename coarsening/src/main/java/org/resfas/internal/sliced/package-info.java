/**
 * Matrices on a sliced pattern: their products, and their incomplete factors.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.sliced;

import org.jspecify.annotations.NullMarked;
