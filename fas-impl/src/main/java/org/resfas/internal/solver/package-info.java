/**
 * What a host gets through the SPI: providers, the solver with its set-up and workspaces, and one
 * solve from first guess through fallbacks to result.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.solver;

import org.jspecify.annotations.NullMarked;
