/**
 * A host's problem in the solver's own terms: the numbering of cells and wells, the rock, well
 * controls, closed regions and the Kirchhoff transform.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.discretization;

import org.jspecify.annotations.NullMarked;
