package org.resfas.internal.transport;

import java.util.Arrays;

/**
 * Moves water and oil through one time step, implicitly, under a given total flux.
 *
 * <p>One pass over the faces gives the phase fluxes at predicted saturations. Only the cells that
 * those leave out of balance are solved, by nonlinear Gauss-Seidel in the order of flow (Natvig and
 * Lie, J. Comput. Phys. 227, 2008): see {@link CellSweep}.
 *
 * <p>Each cell has a second unknown, its <em>fill</em>: the volume of its fluids over that of its
 * pores, which scales its outflow. It is 1 where the pressure equation holds. The amounts at the
 * end follow from the fluxes, so both phases are conserved to rounding however well either equation
 * was solved.
 */
public final class Transport {
  /** A cell is solved if its balance is off by this share of its pores. */
  private static final double TOLERANCE = 1e-3;

  /**
   * Where little moves, by this share of the largest change instead. What is left unsolved then
   * dies away from step to step, and a reservoir at rest stays so.
   */
  private static final double OF_CHANGE = 0.1;

  private static final double LEAST_TOLERANCE = 1e-7;

  /** A step that needs more is better cut. */
  private static final int MOST_SWEEPS = 2000;

  private final Subdomains subdomains;
  private final TransportState state;
  private final WellExchange wells;
  private final UnbalancedCells unbalanced;
  private final CellSweep[] sweeps;
  private final double tightness;

  public Transport(Subdomains subdomains, CellFluids fluids, WellExchange wells, double tightness) {
    this.tightness = tightness;
    this.subdomains = subdomains;
    this.wells = wells;
    state = new TransportState(subdomains.faces, fluids);
    unbalanced = new UnbalancedCells(state);
    sweeps = new CellSweep[subdomains.count + 1];
    Arrays.setAll(sweeps, owner -> new CellSweep(owner, subdomains, state, unbalanced, wells));
  }

  /**
   * Moves the phases between the cells, and lets the wells know what they pass. Returns whether
   * every cell came into balance.
   *
   * @param fluxes by face, of both phases together, in reservoir volumes
   * @param buoyancies by face: the potential of water less that of oil, due to gravity
   * @param guess the saturations to start from
   * @param water each cell's amount, which changes by what passes its faces; likewise the oil
   */
  public boolean solve(
      double[] fluxes,
      double[] buoyancies,
      FlowOrder order,
      double[] guess,
      double length,
      double[] water,
      double[] oil) {
    Subdomains.Partials changes =
        subdomains.reduceCells(
            1,
            (from, to, most) ->
                most[0] =
                    Math.max(most[0], state.loadCells(guess, water, oil, 1 / length, from, to)));
    subdomains.forFaces((from, to) -> state.loadFaces(fluxes, buoyancies, from, to));
    unbalanced.start(order, tolerance(changes.max(0)));
    subdomains.forCells(unbalanced::review);
    wells.forProducers(this::produce);
    wells.mix(this::inject);
    for (int count = 0; count < MOST_SWEEPS && unbalanced.any(); count++) {
      sweep(count);
      wells.mix(this::inject);
    }
    subdomains.forFaces((from, to) -> state.move(length, water, oil, from, to));
    return !unbalanced.any();
  }

  private void sweep(int count) {
    subdomains.forOwners(owner -> sweeps[owner].run(count, tightness));
    for (CellSweep done : sweeps) {
      unbalanced.loosen(tolerance(done.largestChange));
    }
  }

  private double tolerance(double largestChange) {
    return Math.max(LEAST_TOLERANCE, tightness * Math.min(TOLERANCE, OF_CHANGE * largestChange));
  }

  /** A cell that feeds a well is always solved, since users read what it gives. */
  private void produce(int cell, double flux) {
    if (flux > 0) {
      state.produce(cell, flux, wells);
      unbalanced.add(cell);
    }
  }

  private void inject(int cell, double water, double oil) {
    state.inject(cell, water, oil);
    unbalanced.receive(cell, water, oil);
  }
}
