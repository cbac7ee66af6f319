package org.resfas.internal.runner.simulate;

import static org.resfas.internal.runner.simulate.TransportState.CELL;
import static org.resfas.internal.runner.simulate.TransportState.FACE;
import static org.resfas.internal.runner.simulate.TransportState.HELD_OIL;
import static org.resfas.internal.runner.simulate.TransportState.HELD_WATER;
import static org.resfas.internal.runner.simulate.TransportState.OIL_B;
import static org.resfas.internal.runner.simulate.TransportState.OIL_FLUX;
import static org.resfas.internal.runner.simulate.TransportState.OIL_UPSET;
import static org.resfas.internal.runner.simulate.TransportState.PORES;
import static org.resfas.internal.runner.simulate.TransportState.PRODUCED;
import static org.resfas.internal.runner.simulate.TransportState.TOTAL_FLUX;
import static org.resfas.internal.runner.simulate.TransportState.WATER_B;
import static org.resfas.internal.runner.simulate.TransportState.WATER_FLUX;
import static org.resfas.internal.runner.simulate.TransportState.WATER_UPSET;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Moves water and oil through one time step, implicitly, under a given total flux.
 *
 * <p>Cells are solved one by one, in the order of flow. A cell sets the phase fluxes of all its
 * faces, and each neighbour whose balance that upsets is solved again. So where all flow runs one
 * way a single sweep is exact, and further work stays within the loops that gravity and capillarity
 * make. A cell that keeps coming back is relaxed with its neighbours, by {@link Blocks}.
 *
 * <p>Each cell has a second unknown, its <em>fill</em>: the volume of its fluids over that of its
 * pores, which scales its outflow. It is 1 where the pressure equation holds. The amounts at the
 * end follow from the fluxes, so both phases are conserved to rounding however well either equation
 * was solved.
 */
final class Transport {
  /** A cell is solved again once its balance is off by this share of its pores. */
  private static final double TOLERANCE = 1e-3;

  /**
   * Where little moves, by this share of the largest change instead. What is left unsolved then
   * dies away from step to step, and a reservoir at rest stays so.
   */
  private static final double OF_CHANGE = 0.1;

  private static final double LEAST_TOLERANCE = 1e-7;

  /**
   * Newton's last step is taken linearly if its square, times the cell's stiffness, is below this.
   * Later sweeps ask for less.
   */
  private static final double LINEAR = 1e-4;

  private static final int MOST_NEWTON_STEPS = 60;
  private static final int VISITS_PER_BLOCK = 8;
  private static final int SWEEPS_PER_TURN = 50;
  private static final int MOST_SWEEPS = 2000;

  private final TransportState state;
  private final Faces faces;
  private final double[] cells;
  private final double[] links;
  private final CellBalance balance;
  private final Blocks blocks;
  private final FlowOrder order;

  /** The cells to be solved, by their place in the order. */
  private final BitSet waiting = new BitSet();

  /** By place: how often it was solved since it was last in a block. */
  private final byte[] visits;

  private double tolerance;
  private double linear;

  Transport(Faces faces, CellFluids fluids) {
    this.faces = faces;
    state = new TransportState(faces, fluids);
    cells = state.cells;
    links = state.links;
    balance = new CellBalance(state);
    blocks = new Blocks(state);
    order = new FlowOrder(faces);
    visits = new byte[order.cells.length];
  }

  /**
   * Takes the total flux of each connection, and the potential of its water less that of its oil.
   */
  void setFaces(double[] totals, double[] buoyancies) {
    order.follow(totals);
    for (int face = 0; face < totals.length; face++) {
      state.loadFace(face, totals[face], buoyancies[face]);
    }
  }

  /**
   * Moves the amounts between the cells, and sets what the wells pass. False if it does not settle.
   */
  boolean solve(BoreFlows wells, double[] guess, double length, double[] water, double[] oil) {
    for (int cell = 0; cell < guess.length; cell++) {
      state.loadCell(cell, guess[cell], water[cell], oil[cell], 1 / length);
    }
    wells.forProducers((cell, flux) -> cells[CELL * cell + PRODUCED] += flux);
    wells.mix(this::inject);
    Arrays.fill(visits, (byte) 0);
    waiting.set(0, guess.length);
    tolerance = LEAST_TOLERANCE;
    for (int sweep = 0; sweep < MOST_SWEEPS && !waiting.isEmpty(); sweep++) {
      linear = LINEAR / (1 + sweep * sweep / 64.0);
      // At a kink, blocks and single cells can undo each other's work. Cells alone always converge.
      sweep(wells, sweep / SWEEPS_PER_TURN % 2 == 0);
      wells.mix(this::inject);
    }
    for (int face = 0; face < faces.cellA.length; face++) {
      state.move(face, length, water, oil);
    }
    return waiting.isEmpty();
  }

  private void sweep(BoreFlows wells, boolean withBlocks) {
    for (int place = waiting.nextSetBit(0); place >= 0; place = waiting.nextSetBit(place + 1)) {
      int cell = order.cells[place];
      if (withBlocks && ++visits[place] == VISITS_PER_BLOCK) {
        visits[place] = 0;
        blocks.relax(cell, this::wakeFromBlock);
      }
      waiting.clear(place);
      solve(cell, wells);
    }
  }

  private void wakeFromBlock(int cell) {
    visits[order.places[cell]] = 0;
    waiting.set(order.places[cell]);
  }

  /** Solves one cell by Newton's method, within a bracket. */
  private void solve(int cell, BoreFlows wells) {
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
          inside && change * change * balance.slope <= linear * cells[CELL * cell + PORES];
      if (small || high - low < 1e-12 || step == MOST_NEWTON_STEPS) {
        state.publish(cell, s + change, balance.fill(change));
        if (tolerance < TOLERANCE) {
          tolerance = Math.min(TOLERANCE, Math.max(tolerance, OF_CHANGE * state.changeOf(cell)));
        }
        setFluxes(cell, change);
        if (cells[CELL * cell + PRODUCED] > 0) {
          double share = balance.share + balance.shareSlope * change;
          wells.produce(
              cell, share * cells[CELL * cell + WATER_B], (1 - share) * cells[CELL * cell + OIL_B]);
        }
        return;
      }
      // Newton's method can circle about an inflection, so later steps alternate with bisection.
      s = inside && (step < 3 || step % 2 == 0) ? next : (low + high) / 2;
    }
  }

  private void setFluxes(int cell, double change) {
    int first = faces.first[cell];
    for (int n = 0, count = faces.first[cell + 1] - first; n < count; n++) {
      int side = faces.sides[first + n];
      int neighbour = faces.neighbours[first + n];
      int link = FACE * (side >> 1);
      double sign = 1 - 2 * (side & 1);
      double flux = balance.sideWater[n] + balance.sideSlopes[n] * change;
      // A mask picks the upstream cell, since a branch here would be mispredicted half of the time.
      int leaves = balance.sideLeaves[n];
      int waterFrom = neighbour + (-(leaves & CellBalance.WATER_LEAVES) & (cell - neighbour));
      int oilFrom = neighbour + (-(leaves / CellBalance.OIL_LEAVES) & (cell - neighbour));
      double water = flux * cells[CELL * waterFrom + WATER_B];
      double oil = (sign * links[link + TOTAL_FLUX] - flux) * cells[CELL * oilFrom + OIL_B];
      if (!waiting.get(order.places[neighbour])) {
        upset(
            neighbour,
            water - sign * links[link + WATER_FLUX],
            oil - sign * links[link + OIL_FLUX]);
      }
      links[link + WATER_FLUX] = sign * water;
      links[link + OIL_FLUX] = sign * oil;
    }
  }

  private void inject(int cell, double water, double oil) {
    cells[CELL * cell + HELD_WATER] += water;
    cells[CELL * cell + HELD_OIL] += oil;
    upset(cell, water, oil);
  }

  private void upset(int cell, double water, double oil) {
    int at = CELL * cell;
    cells[at + WATER_UPSET] += water;
    cells[at + OIL_UPSET] += oil;
    if (Math.abs(cells[at + WATER_UPSET]) + Math.abs(cells[at + OIL_UPSET])
        > tolerance * cells[at + PORES] * cells[at + OIL_B]) {
      waiting.set(order.places[cell]);
    }
  }
}
