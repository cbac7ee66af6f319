package org.resfas.internal.transport;

import static org.resfas.internal.transport.TransportState.CELL_SIZE;
import static org.resfas.internal.transport.TransportState.OIL_OUT_B;
import static org.resfas.internal.transport.TransportState.OIL_RESIDUAL;
import static org.resfas.internal.transport.TransportState.PORES;
import static org.resfas.internal.transport.TransportState.WATER_RESIDUAL;

import java.util.Arrays;

/** The cells that transport still has to solve, by their place in a {@link FlowOrder}. */
final class UnbalancedCells {
  private final double[] cells;

  /** Not bits, since threads set flags that lie side by side. */
  private final boolean[] waiting;

  private final boolean[] none;
  private int[] order = {};
  private int[] places = {};
  private double tolerance;

  UnbalancedCells(TransportState state) {
    cells = state.cells;
    waiting = new boolean[state.faces.cellCount()];
    none = new boolean[waiting.length];
  }

  /** Starts with no cell. The tolerance is a share of each cell's pores. */
  void start(FlowOrder given, double firstTolerance) {
    order = given.cells;
    places = given.places;
    tolerance = firstTolerance;
    Arrays.fill(waiting, false);
  }

  /** Raises the tolerance for what follows. */
  void loosen(double least) {
    tolerance = Math.max(tolerance, least);
  }

  void add(int cell) {
    waiting[places[cell]] = true;
  }

  /** Adds those of some cells that are out of balance. */
  void review(int from, int to) {
    for (int cell = from; cell < to; cell++) {
      receive(cell, 0, 0);
    }
  }

  /** Gives a cell more of each phase, and adds it if it is then out of balance. */
  void receive(int cell, double water, double oil) {
    int at = CELL_SIZE * cell;
    cells[at + WATER_RESIDUAL] += water;
    cells[at + OIL_RESIDUAL] += oil;
    if (Math.abs(cells[at + WATER_RESIDUAL]) + Math.abs(cells[at + OIL_RESIDUAL])
        > tolerance * cells[at + PORES] * cells[at + OIL_OUT_B]) {
      add(cell);
    }
  }

  boolean any() {
    return next(0, waiting.length) < waiting.length;
  }

  /** Returns the first place in a range whose cell waits, or else the range's end. */
  int next(int from, int to) {
    int skipped = Arrays.mismatch(waiting, from, to, none, from, to);
    return skipped < 0 ? to : from + skipped;
  }

  int cellAt(int place) {
    return order[place];
  }

  /** Notes that a cell is in balance. */
  void remove(int cell) {
    waiting[places[cell]] = false;
    cells[CELL_SIZE * cell + WATER_RESIDUAL] = 0;
    cells[CELL_SIZE * cell + OIL_RESIDUAL] = 0;
  }
}
