/**
 * The standalone runner, and the first host of the plugin. Internal: nothing here or below is API.
 *
 * <p>Data flows one way through its packages: {@code deck} reads files, {@code grid} turns them
 * into cells and connections, {@code problem} poses the steady benchmark on those, {@code solve}
 * times a method on it, {@code simulate} steps wells through time, {@code output} writes results,
 * and {@code cli} holds the commands. This package has what all of them share: how a user's mistake
 * is reported.
 */
@NullMarked
package org.resfas.internal.runner;

import org.jspecify.annotations.NullMarked;
