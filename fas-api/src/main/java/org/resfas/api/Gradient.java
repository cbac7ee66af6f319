package org.resfas.api;

/**
 * The derivatives of a host's objective by the parameters of a problem; see {@link
 * PressureSolver#gradient}. As a {@link Convergence} it tells how the adjoint solve went.
 *
 * <p>Wells keep their modes, valves and drains stay open or closed, and each face keeps its
 * upstream side, all as in the result. A derivative by a mobility or transmissibility of zero is
 * that from above. In a closed region only changes of sources and rates that add up to zero have a
 * solution, so their derivatives hold for such changes, and have a mean of zero over its cells.
 *
 * <p>Immutable. Hosts do not implement it.
 */
public interface Gradient extends Convergence {
  /** The arrays of a {@link Result} that an objective may depend on. */
  enum Output {
    /** See {@link Result#pressures}. */
    PRESSURES,
    /** See {@link Result#connectionFluxes}. */
    CONNECTION_FLUXES,
    /** See {@link Result#boundaryFluxes}. */
    BOUNDARY_FLUXES,
    /** See {@link Result#perforationFluxes}. */
    PERFORATION_FLUXES,
    /** See {@link Result#wellRates}. */
    WELL_RATES,
    /** See {@link Result#wellPressures}. */
    WELL_PRESSURES
  }

  /** The numbers of a {@link Problem} and its {@link Grid}. Later releases may add to them. */
  enum Parameter {
    /** By connection: its whole transmissibility, whose halves keep their ratio. */
    TRANSMISSIBILITIES,
    /** See {@link Grid#halfTransmissibilityA}. */
    HALF_TRANSMISSIBILITIES_A,
    /** See {@link Grid#halfTransmissibilityB}. */
    HALF_TRANSMISSIBILITIES_B,
    /** See {@link Grid#pressureFaceTransmissibility}. */
    BOUNDARY_TRANSMISSIBILITIES,
    /** See {@link Grid#wellIndex}. */
    WELL_INDICES,
    /** See {@link Problem#withMobilities}. */
    MOBILITIES,
    /** See {@link Problem#withConnectionMobilities}. */
    CONNECTION_MOBILITIES,
    /** See {@link Problem#withBoundaryMobilities}. */
    BOUNDARY_MOBILITIES,
    /** See {@link Problem#withPerforationMobilities}. */
    PERFORATION_MOBILITIES,
    /** See {@link Problem#withConnectionHeads}. */
    CONNECTION_HEADS,
    /** See {@link Problem#withBoundaryHeads}. */
    BOUNDARY_HEADS,
    /** See {@link Problem#withPerforationHeads}. */
    PERFORATION_HEADS,
    /** See {@link Problem#withSources}. */
    SOURCES,
    /** See {@link Problem#withBoundaryInflows}. */
    BOUNDARY_INFLOWS,
    /** See {@link Problem#withBoundaryPressures}. */
    BOUNDARY_PRESSURES,
    /** By well: its {@link WellControl#rate}, which is positive for injectors too. */
    WELL_RATES,
    /** By well: its {@link WellControl#pressure}, given or a limit. */
    WELL_PRESSURES,
    /** See {@link Problem#withTimeStep}. */
    PREVIOUS_PRESSURES,
    /**
     * By cell: the capacity of {@link Accumulation#linear}. Under any other accumulation it is that
     * of a term {@code capacity * p} which is added to the amount.
     */
    CAPACITIES,
    /** One number; see {@link Problem#datumPressure}. */
    DATUM_PRESSURE,
    /**
     * By law of {@link Problem#laws}: its {@link PermeabilityLaw.Exponential#alpha}, or NaN for a
     * law of another kind.
     */
    ALPHAS
  }

  /**
   * Returns the objective's derivative by each value of a parameter. It is computed at each call,
   * so keep the array. An entry is NaN where there is no derivative, since the least change would
   * make pressures jump, as when it opens a closed region.
   *
   * @throws IllegalStateException with the status and its reason, unless the adjoint converged
   */
  double[] by(Parameter parameter);
}
