/**
 * The vectors of a run, by the names of the SUMMARY section. Internal.
 *
 * <p>A vector is a {@code Quantity} of a {@code Subject}: WOPR:P1 is the oil production rate of the
 * well P1. {@code Quantities} is the table of all that can be had, {@code Requests} picks those
 * that a deck asks for, and the {@code Catalogue} finds any by its key. {@code Summary} keeps the
 * time steps of a run, and gives their values.
 */
@NullMarked
package org.resfas.internal.summary;

import org.jspecify.annotations.NullMarked;
