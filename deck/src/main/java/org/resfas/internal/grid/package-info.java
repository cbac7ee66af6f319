/**
 * Turns a deck into cells and connections, by two-point flux approximation. Internal.
 *
 * <p>Every grid becomes a corner-point {@code Geometry}: cells whose corners lie on straight
 * pillars. So Cartesian, faulted and refined grids share one set of formulas, which are those of
 * OPM Flow. A cell's half transmissibility towards a face is
 *
 * <pre>
 * K |A . d| / (d . d)
 * </pre>
 *
 * where A is the area vector of the part of the face that the two cells share, and d runs from the
 * cell's centre to the centre of its whole face. Between unlike boxes of a block-centred grid,
 * {@code FaceRule} takes Eclipse's formula instead. {@code Reservoir} is the entry point. It keeps
 * rock data on the deck's own grid and streams connections on demand, so refinement costs little
 * memory.
 */
@NullMarked
package org.resfas.internal.grid;

import org.jspecify.annotations.NullMarked;
