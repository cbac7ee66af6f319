package org.resfas.internal.transport;

import static org.resfas.internal.transport.TransportState.CELL_SIZE;
import static org.resfas.internal.transport.TransportState.FACE_SIZE;
import static org.resfas.internal.transport.TransportState.OIL_FLUX;
import static org.resfas.internal.transport.TransportState.OIL_OUT_B;
import static org.resfas.internal.transport.TransportState.PORES;
import static org.resfas.internal.transport.TransportState.PRODUCED;
import static org.resfas.internal.transport.TransportState.TOTAL_FLUX;
import static org.resfas.internal.transport.TransportState.WATER_FLUX;
import static org.resfas.internal.transport.TransportState.WATER_OUT_B;

import java.util.Arrays;

/**
 * Solves the unbalanced cells of one owner, one by one in the order of flow. A cell sets the phase
 * fluxes of all its faces, which may unbalance its neighbours. So where all flow runs one way a
 * single sweep is enough, and further work stays within the loops that gravity and capillarity
 * make. A cell that keeps coming back is relaxed with its neighbours, by {@link BlockNewton}.
 */
final class CellSweep {
  /**
   * Newton's last step is taken linearly if its square, times the cell's stiffness, is below this.
   * Later sweeps ask for less.
   */
  private static final double LINEAR = 1e-4;

  private static final int MOST_NEWTON_STEPS = 60;
  private static final int VISITS_PER_BLOCK = 8;
  private static final int SWEEPS_PER_TURN = 50;

  private final int first;
  private final int end;
  private final TransportState state;
  private final UnbalancedCells unbalanced;
  private final WellExchange wells;
  private final CellBalance balance;
  private final BlockNewton blocks;

  /** By cell: how often it was solved since it was last in a block. */
  private final byte[] visits;

  /** The largest change of a saturation in the step, among the cells of the last sweep. */
  double largestChange;

  CellSweep(
      int owner,
      Subdomains subdomains,
      TransportState state,
      UnbalancedCells unbalanced,
      WellExchange wells) {
    first = subdomains.starts[owner];
    end = subdomains.starts[owner + 1];
    this.state = state;
    this.unbalanced = unbalanced;
    this.wells = wells;
    balance = new CellBalance(state);
    blocks = new BlockNewton(state, subdomains.owners);
    visits = new byte[first < end ? state.faces.cellCount() : 0];
  }

  /** Runs one sweep, given how many came before it in this solve. */
  void run(int sweep, double tightness) {
    if (sweep == 0) {
      Arrays.fill(visits, (byte) 0);
    }
    largestChange = 0;
    double linear = tightness * LINEAR / (1 + sweep * sweep / 64.0);
    // At a kink, blocks and single cells can undo each other's work. Cells alone always converge.
    boolean withBlocks = sweep / SWEEPS_PER_TURN % 2 == 0;
    for (int place = unbalanced.next(first, end);
        place < end;
        place = unbalanced.next(place + 1, end)) {
      int cell = unbalanced.cellAt(place);
      if (withBlocks && ++visits[cell] == VISITS_PER_BLOCK) {
        visits[cell] = 0;
        blocks.relax(cell, this::wakeFromBlock);
      }
      solve(cell, linear);
    }
  }

  private void wakeFromBlock(int cell) {
    visits[cell] = 0;
    unbalanced.add(cell);
  }

  /** Solves one cell by Newton's method, within a bracket. */
  private void solve(int cell, double linear) {
    double s = state.saturation(cell);
    double low = 0;
    double high = 1;
    for (int step = 0; ; step++) {
      balance.evaluate(cell, s);
      double next = s - balance.excess / balance.slope;
      low = balance.excess < 0 ? s : low;
      high = balance.excess > 0 ? s : high;
      boolean inside = next >= low && next <= high;
      double change = inside ? next - s : 0;
      boolean small =
          inside
              && change * change * balance.slope <= linear * state.cells[CELL_SIZE * cell + PORES];
      if (small || high - low < 1e-12 || step == MOST_NEWTON_STEPS) {
        accept(cell, s, change);
        return;
      }
      // Newton's method can circle about an inflection, so later steps alternate with bisection.
      s = inside && (step < 3 || step % 2 == 0) ? next : (low + high) / 2;
    }
  }

  /** Moves a cell and its fluxes linearly, from the saturation at which they were evaluated. */
  private void accept(int cell, double s, double change) {
    state.setSaturation(cell, s + change);
    state.setFill(cell, balance.fill(change));
    unbalanced.remove(cell);
    largestChange = Math.max(largestChange, state.changeOf(cell));
    setFluxes(cell, change);
    if (state.cells[CELL_SIZE * cell + PRODUCED] > 0) {
      state.offer(cell, balance.share + balance.shareSlope * change, wells);
    }
  }

  private void setFluxes(int cell, double change) {
    Adjacency faces = state.faces;
    double[] cells = state.cells;
    double[] links = state.links;
    int start = faces.first[cell];
    for (int n = 0, count = faces.first[cell + 1] - start; n < count; n++) {
      int side = faces.sides[start + n];
      int link = FACE_SIZE * (side >> 1);
      double sign = 1 - 2 * (side & 1);
      double flux = balance.sideWater[n] + balance.sideSlopes[n] * change;
      double water = flux * cells[balance.waterSources[n] + WATER_OUT_B];
      double oil =
          (sign * links[link + TOTAL_FLUX] - flux) * cells[balance.oilSources[n] + OIL_OUT_B];
      unbalanced.receive(
          faces.neighbours[start + n],
          water - sign * links[link + WATER_FLUX],
          oil - sign * links[link + OIL_FLUX]);
      links[link + WATER_FLUX] = sign * water;
      links[link + OIL_FLUX] = sign * oil;
    }
  }
}
