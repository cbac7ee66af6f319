/**
 * Graphs of half-edges, and how their vertices are gathered into connected aggregates and their
 * edges into faces.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.graph;

import org.jspecify.annotations.NullMarked;
