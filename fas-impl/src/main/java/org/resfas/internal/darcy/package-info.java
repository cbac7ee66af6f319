/**
 * Multigrid for the pressure equation: the coarse spaces that a set-up builds, and the cycle that
 * is put together over them from the options. A coarse level rescales its own element matrices, and
 * never visits a finer level to do so.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.darcy;

import org.jspecify.annotations.NullMarked;
