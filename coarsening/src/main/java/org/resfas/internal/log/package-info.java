/**
 * The libraries' only way to Log4j, which a host need not have.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.log;

import org.jspecify.annotations.NullMarked;
