/**
 * Coarse levels with diagonal element matrices. They are two-point balances like the finest level.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.darcy.lumped;

import org.jspecify.annotations.NullMarked;
