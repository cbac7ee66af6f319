package org.resfas.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One pressure equation on a {@link Grid}. A connection from cell a to cell b, with half
 * transmissibilities T and gravity head g, carries
 *
 * <pre>
 * v = connectionMobility (p_a - p_b - g) / (1 / (T_a s_a) + 1 / (T_b s_b)),   s = mobility k(p)
 * </pre>
 *
 * and each cell balances
 *
 * <pre>
 * accumulation + outgoing v + outflow to pressure faces and wells = source + inflow at flux faces.
 * </pre>
 *
 * <p>Immutable: each {@code with} method checks and copies its arguments and returns a new problem,
 * which shares all else with this one.
 */
public final class Problem implements Cloneable {
  private static final double[] UNSET = {};

  private final Grid grid;
  private double[] sources = UNSET;
  private double[] mobilities = UNSET;
  private double[] connectionMobilities = UNSET;
  private double[] perforationMobilities = UNSET;
  private double[] boundaryMobilities = UNSET;
  private boolean[] drains = {};
  private double[] boundaryPressures = UNSET;
  private double[] boundaryInflows = UNSET;
  private double[] connectionHeads = UNSET;
  private double[] boundaryHeads = UNSET;
  private double[] perforationHeads = UNSET;
  private double[] previousPressures = UNSET;
  private double[] firstGuess = UNSET;
  private List<PermeabilityLaw> laws = List.of(PermeabilityLaw.constant());
  private int[] regions = {};
  private FaceAveraging faceAveraging = FaceAveraging.HARMONIC;
  private WellControl[] wellControls;
  private List<WellControl.Mode> wellModes = List.of();
  private @Nullable Accumulation accumulation;
  private double timeStep = Double.POSITIVE_INFINITY;
  private double datumPressure;
  private int datumCell = -1;

  private Problem(Grid grid) {
    this.grid = grid;
    wellControls = new WellControl[grid.wellCount()];
    Arrays.fill(wellControls, WellControl.shut());
  }

  /** Returns steady, linear flow on a grid, with no sources and with all wells shut. */
  public static Problem on(Grid grid) {
    return new Problem(grid);
  }

  /** Sets one law for all cells. The default is {@link PermeabilityLaw#constant}. */
  public Problem withLaw(PermeabilityLaw law) {
    Problem next = copy();
    next.laws = List.of(law);
    next.regions = new int[0];
    return next;
  }

  /** Sets one law per rock region: cell i follows {@code laws.get(regions[i])}. */
  public Problem withLaws(List<? extends PermeabilityLaw> laws, int[] regions) {
    Require.length(regions.length, grid.cellCount(), "region", "cell");
    Problem next = copy();
    next.laws = List.copyOf(laws);
    next.regions = regions.clone();
    for (int cell = 0; cell < regions.length; cell++) {
      Require.inRange(next.regions[cell], next.laws.size(), "region", "cell", cell);
    }
    return next;
  }

  /** Sets how faces take their coefficient. The default is harmonic. */
  public Problem withFaceAveraging(FaceAveraging averaging) {
    Problem next = copy();
    next.faceAveraging = Objects.requireNonNull(averaging, "averaging");
    return next;
  }

  /** Sets each cell's source: the rate at which fluid enters it. The default is 0. */
  public Problem withSources(double[] values) {
    Problem next = copy();
    next.sources = Require.allFinite(values, grid.cellCount(), "source", "cell");
    return next;
  }

  /** Sets each cell's mobility. The default is 1. */
  public Problem withMobilities(double[] values) {
    Problem next = copy();
    next.mobilities = Require.allNonNegative(values, grid.cellCount(), "mobility", "cell");
    return next;
  }

  /** Sets a factor on each connection's flux. The default is 1. */
  public Problem withConnectionMobilities(double[] values) {
    Problem next = copy();
    next.connectionMobilities =
        Require.allNonNegative(values, grid.connectionCount(), "connection mobility", "connection");
    return next;
  }

  /** Sets a factor on each perforation's flux. The default is 1. */
  public Problem withPerforationMobilities(double[] values) {
    Problem next = copy();
    next.perforationMobilities =
        Require.allNonNegative(
            values, grid.perforationCount(), "perforation mobility", "perforation");
    return next;
  }

  /** Sets a factor on each pressure face's flux. The default is 1. */
  public Problem withBoundaryMobilities(double[] values) {
    Problem next = copy();
    next.boundaryMobilities =
        Require.allNonNegative(
            values, grid.pressureFaceCount(), "boundary mobility", "pressure face");
    return next;
  }

  /**
   * Says for each pressure face whether it only lets fluid out, as a drain or a seepage face does.
   * By default none does.
   */
  public Problem withDrains(boolean[] outflowOnly) {
    Require.length(outflowOnly.length, grid.pressureFaceCount(), "drain flag", "pressure face");
    Problem next = copy();
    next.drains = outflowOnly.clone();
    return next;
  }

  /** Sets the pressure on each pressure face. The default is 0. */
  public Problem withBoundaryPressures(double[] values) {
    Problem next = copy();
    next.boundaryPressures =
        Require.allFinite(values, grid.pressureFaceCount(), "boundary pressure", "pressure face");
    return next;
  }

  /** Sets the rate at which fluid enters through each flux face. The default is 0. */
  public Problem withBoundaryInflows(double[] values) {
    Problem next = copy();
    next.boundaryInflows =
        Require.allFinite(values, grid.fluxFaceCount(), "boundary inflow", "flux face");
    return next;
  }

  /** Sets each connection's gravity head: p_a - p_b when the fluid is at rest. The default is 0. */
  public Problem withConnectionHeads(double[] values) {
    Problem next = copy();
    next.connectionHeads =
        Require.allFinite(values, grid.connectionCount(), "connection head", "connection");
    return next;
  }

  /**
   * Sets each pressure face's gravity head: p_cell - p_face when the fluid is at rest. The default
   * is 0.
   */
  public Problem withBoundaryHeads(double[] values) {
    Problem next = copy();
    next.boundaryHeads =
        Require.allFinite(values, grid.pressureFaceCount(), "boundary head", "pressure face");
    return next;
  }

  /**
   * Sets each perforation's gravity head: p_cell - bottom-hole pressure when the fluid is at rest.
   * The default is 0.
   */
  public Problem withPerforationHeads(double[] values) {
    Problem next = copy();
    next.perforationHeads =
        Require.allFinite(values, grid.perforationCount(), "perforation head", "perforation");
    return next;
  }

  /** Sets one well's control. The default is shut. */
  public Problem withWellControl(int well, WellControl control) {
    Require.that(
        well >= 0 && well < wellControls.length,
        "there is no well " + well + ": the grid has " + wellControls.length);
    Problem next = copy();
    next.wellControls = wellControls.clone();
    next.wellControls[well] = Objects.requireNonNull(control, "control");
    return next;
  }

  /** Sets the controls of all wells. */
  public Problem withWellControls(WellControl[] controls) {
    Problem next = copy();
    next.wellControls = Require.allPresent(controls, grid.wellCount(), "control", "well");
    return next;
  }

  /**
   * Sets the mode that each well starts on, usually the last step's {@link Result#wellModes}. Like
   * a first guess it saves iterations, and a mode that the well's control rules out is ignored.
   */
  public Problem withWellModes(WellControl.Mode[] modes) {
    Problem next = copy();
    next.wellModes = List.of(Require.allPresent(modes, grid.wellCount(), "mode", "well"));
    return next;
  }

  /**
   * Makes this a backward Euler step from the given pressures, which are also the first guess
   * unless one is set.
   */
  public Problem withTimeStep(
      double timeStep, Accumulation accumulation, double[] previousPressures) {
    if (accumulation instanceof LinearAccumulation linear) {
      Require.length(linear.capacities().length, grid.cellCount(), "capacity", "cell");
    }
    Problem next = copy();
    next.timeStep = Require.positive(timeStep, "the time step");
    next.accumulation = Objects.requireNonNull(accumulation, "accumulation");
    next.previousPressures =
        Require.allFinite(previousPressures, grid.cellCount(), "previous pressure", "cell");
    return next;
  }

  /** Sets the pressures that the solver starts from. Without them it finds its own start. */
  public Problem withFirstGuess(double[] pressures) {
    Problem next = copy();
    next.firstGuess = Require.allFinite(pressures, grid.cellCount(), "first guess", "cell");
    return next;
  }

  /**
   * Sets the mean pressure, over cells, of every closed region: one whose level no pressure face,
   * well or accumulation fixes. The default is 0.
   */
  public Problem withMeanPressure(double pressure) {
    Problem next = copy();
    next.datumPressure = Require.finite(pressure, "the mean pressure");
    next.datumCell = -1;
    return next;
  }

  /**
   * Sets the pressure in one cell, if its region is closed. Other closed regions get it as their
   * mean. Replaces {@link #withMeanPressure}.
   */
  public Problem withDatum(int cell, double pressure) {
    Require.that(
        cell >= 0 && cell < grid.cellCount(),
        "the datum cell " + cell + " is outside 0.." + (grid.cellCount() - 1));
    Problem next = copy();
    next.datumPressure = Require.finite(pressure, "the datum pressure");
    next.datumCell = cell;
    return next;
  }

  /** Returns the grid. */
  public Grid grid() {
    return grid;
  }

  /** Returns the laws, by region. */
  public List<PermeabilityLaw> laws() {
    return laws;
  }

  /** Returns a cell's place in {@link #laws}. */
  public int region(int cell) {
    return regions.length == 0 ? 0 : regions[cell];
  }

  /** See {@link #withFaceAveraging}. */
  public FaceAveraging faceAveraging() {
    return faceAveraging;
  }

  /** See {@link #withSources}. */
  public double source(int cell) {
    return valueOr(sources, cell, 0);
  }

  /** See {@link #withMobilities}. */
  public double mobility(int cell) {
    return valueOr(mobilities, cell, 1);
  }

  /** See {@link #withConnectionMobilities}. */
  public double connectionMobility(int connection) {
    return valueOr(connectionMobilities, connection, 1);
  }

  /** See {@link #withPerforationMobilities}. */
  public double perforationMobility(int perforation) {
    return valueOr(perforationMobilities, perforation, 1);
  }

  /** See {@link #withBoundaryMobilities}. */
  public double boundaryMobility(int face) {
    return valueOr(boundaryMobilities, face, 1);
  }

  /** See {@link #withDrains}. */
  public boolean isDrain(int face) {
    return drains.length > 0 && drains[face];
  }

  /** See {@link #withBoundaryPressures}. */
  public double boundaryPressure(int face) {
    return valueOr(boundaryPressures, face, 0);
  }

  /** See {@link #withBoundaryInflows}. */
  public double boundaryInflow(int face) {
    return valueOr(boundaryInflows, face, 0);
  }

  /** See {@link #withConnectionHeads}. */
  public double connectionHead(int connection) {
    return valueOr(connectionHeads, connection, 0);
  }

  /** See {@link #withBoundaryHeads}. */
  public double boundaryHead(int face) {
    return valueOr(boundaryHeads, face, 0);
  }

  /** See {@link #withPerforationHeads}. */
  public double perforationHead(int perforation) {
    return valueOr(perforationHeads, perforation, 0);
  }

  /** Returns whether mobilities were set for cells or connections. */
  public boolean hasMobilities() {
    return mobilities.length + connectionMobilities.length > 0;
  }

  /** Returns whether any gravity heads were set. */
  public boolean hasHeads() {
    return connectionHeads.length + boundaryHeads.length + perforationHeads.length > 0;
  }

  /** See {@link #withWellControl}. */
  public WellControl wellControl(int well) {
    return wellControls[well];
  }

  /** Returns the mode set by {@link #withWellModes}. */
  public Optional<WellControl.Mode> wellMode(int well) {
    return wellModes.isEmpty() ? Optional.empty() : Optional.of(wellModes.get(well));
  }

  /** Returns the accumulation of a time step; empty for a steady problem. */
  public Optional<Accumulation> accumulation() {
    return Optional.ofNullable(accumulation);
  }

  /** Returns the time step; infinite for a steady problem. */
  public double timeStep() {
    return timeStep;
  }

  /** Returns a cell's pressure before the time step; 0 for a steady problem. */
  public double previousPressure(int cell) {
    return valueOr(previousPressures, cell, 0);
  }

  /** Returns whether there is a first guess, given as such or as previous pressures. */
  public boolean hasFirstGuess() {
    return firstGuess.length + previousPressures.length > 0;
  }

  /** Returns a cell's first guess; 0 if there is none. */
  public double firstGuess(int cell) {
    return firstGuess.length == 0 ? previousPressure(cell) : firstGuess[cell];
  }

  /** Returns the pressure set by {@link #withMeanPressure} or {@link #withDatum}. */
  public double datumPressure() {
    return datumPressure;
  }

  /** Returns the cell set by {@link #withDatum}. */
  public OptionalInt datumCell() {
    return datumCell < 0 ? OptionalInt.empty() : OptionalInt.of(datumCell);
  }

  private static double valueOr(double[] values, int index, double fallback) {
    return values.length == 0 ? fallback : values[index];
  }

  private Problem copy() {
    try {
      return (Problem) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
