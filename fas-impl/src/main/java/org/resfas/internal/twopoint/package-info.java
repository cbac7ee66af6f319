/**
 * The balance of two-point fluxes on a graph, as an operator. The finest level and the lumped
 * coarse levels differ only in their node laws, and in who sets their edges.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.twopoint;

import org.jspecify.annotations.NullMarked;
