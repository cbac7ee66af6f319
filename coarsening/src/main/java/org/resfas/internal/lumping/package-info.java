/**
 * Coarsening with one mode and one trace, of which only the diagonal of each element matrix is
 * kept. Every level then has two-point fluxes. It needs no products between faces and no objects
 * per aggregate, so it is many times faster than the general spectral coarsening.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.lumping;

import org.jspecify.annotations.NullMarked;
