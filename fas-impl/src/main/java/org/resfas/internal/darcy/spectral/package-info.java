/**
 * Coarse levels with dense element matrices, and any number of modes and traces, in hybrid form.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.darcy.spectral;

import org.jspecify.annotations.NullMarked;
