/**
 * Implicit transport of water and oil under a given total flux. Internal.
 *
 * <p>{@code Transport} runs a time step. Each {@code CellSweep} visits the {@code UnbalancedCells}
 * of one of the {@code Subdomains} in {@code FlowOrder}, and solves each cell's {@code
 * CellBalance}; a {@code BlockNewton} step helps where cells are tied together. All of them work on
 * one {@code TransportState}, and see the wells only as a {@code WellExchange}.
 *
 * <p>Amounts are surface volumes, and b is 1 over the formation volume factor. A face is a
 * connection between two cells, and a side is a face as one of its cells sees it.
 */
@NullMarked
package org.resfas.internal.transport;

import org.jspecify.annotations.NullMarked;
