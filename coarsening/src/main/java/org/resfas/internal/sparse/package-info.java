/**
 * Sparse matrices and Krylov methods. Their loops take flat arrays, check nothing and allocate
 * nothing.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.sparse;

import org.jspecify.annotations.NullMarked;
