/**
 * Spectral coarsening, after Barker, Gelever, Lee, Osborn and Vassilevski. Each aggregate gets
 * vertex modes from a local eigenproblem, each face gets traces, and both are extended by Neumann
 * problems on a patch. The energies of these extensions are the next level's element matrices.
 * {@link org.resfas.internal.spectral.Coarsener} is the outline.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.spectral;

import org.jspecify.annotations.NullMarked;
