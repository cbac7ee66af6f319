/**
 * Ways to relax an equation whose operator has a derivative. Each relaxation is one file, and is
 * given its linearisation and its safeguard.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package org.resfas.internal.relaxation;

import org.jspecify.annotations.NullMarked;
