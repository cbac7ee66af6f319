/**
 * A host's own operators and transfers, as parts of the cycle.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.host;

import org.jspecify.annotations.NullMarked;
