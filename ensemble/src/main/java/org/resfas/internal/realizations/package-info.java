/**
 * Solves realizations of one model, on the model's own set-up where they allow it.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.realizations;

import org.jspecify.annotations.NullMarked;
