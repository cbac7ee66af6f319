/** How input is refused: a user's mistake, or a model too large for the heap. Internal. */
@NullMarked
package org.resfas.internal.input;

import org.jspecify.annotations.NullMarked;
