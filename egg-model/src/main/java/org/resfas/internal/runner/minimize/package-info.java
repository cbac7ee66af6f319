/**
 * Minimizes a smooth function within bounds, by L-BFGS-B. It knows nothing of reservoirs. Internal.
 */
@NullMarked
package org.resfas.internal.runner.minimize;

import org.jspecify.annotations.NullMarked;
