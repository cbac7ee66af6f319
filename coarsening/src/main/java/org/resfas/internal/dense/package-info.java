/**
 * Small dense problems, on arrays of rows. LAPACK is reached through MTJ and netlib-java, which
 * {@link org.resfas.internal.dense.DenseBackend} points at the system's library.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.dense;

import org.jspecify.annotations.NullMarked;
