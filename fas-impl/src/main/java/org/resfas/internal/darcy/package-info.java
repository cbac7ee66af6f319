/**
 * The pressure equation as levels of the cycle. The finest evaluates the host's equation. Each
 * coarser one rescales its own element matrices, and never visits a finer level to do so.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.darcy;

import org.jspecify.annotations.NullMarked;
