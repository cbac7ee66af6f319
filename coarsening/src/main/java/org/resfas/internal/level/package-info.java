/**
 * Mixed graph Laplacians: M sigma = D' p and D sigma = f, where M is a sum of one element matrix
 * per vertex. {@link org.resfas.internal.level.MixedLevel} explains the unknowns.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.level;

import org.jspecify.annotations.NullMarked;
