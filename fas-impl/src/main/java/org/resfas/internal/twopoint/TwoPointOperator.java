package org.resfas.internal.twopoint;

import static org.resfas.internal.layout.SlicedPattern.LANES;

import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.amg.SmoothedAggregation;
import org.resfas.internal.kernels.KernelChoice;
import org.resfas.internal.kernels.Kernels;
import org.resfas.internal.layout.SlicedPattern;
import org.resfas.internal.layout.Wavefronts;
import org.resfas.internal.parallel.Team;
import org.resfas.internal.parallel.Tiles;
import org.resfas.internal.parallel.VectorOps;
import org.resfas.internal.relaxation.Damping;
import org.resfas.internal.relaxation.Linearization;
import org.resfas.internal.relaxation.SlicedOperator;
import org.resfas.internal.sliced.DiagonalIlu;
import org.resfas.internal.sliced.SlicedRows;

/**
 * The balance of each node of a graph:
 *
 * <pre>
 * A(x) = accumulation + outgoing fluxes.
 * </pre>
 *
 * A node may be held at its pressure, and then has no residual. Padding rows always are.
 */
public final class TwoPointOperator implements SlicedOperator {
  private final Team team;
  private final SlicedPattern pattern;
  private final KernelChoice choice;
  private final NodeLaws laws;
  private final EdgeCoefficients coefficients;
  private final Edges edges;
  private final RowSums sums;
  private final Supplier<List<SmoothedAggregation>> interpolation;
  private final boolean[] held;

  /** The slices that have a held node, or a neighbour of one. */
  private final BitSet slicesAtHeld = new BitSet();

  /** By row: the sum of its conductances when it was last differentiated, and its k when frozen. */
  private final double[] conductances;

  private final float[] frozenConductivities;
  private int[] heldNodes = {};
  private List<int[]> floatingRegions = List.of();
  private @Nullable TwoPointJacobian jacobian;
  private int revision;
  private int differentiatedRevision = -1;
  private boolean frozen;

  /** The interpolation is for AMG, and is asked for only with the {@link #jacobian}. */
  public TwoPointOperator(
      Team team,
      SlicedPattern pattern,
      KernelChoice choice,
      NodeLaws laws,
      Supplier<List<SmoothedAggregation>> interpolation) {
    this.team = team;
    this.pattern = pattern;
    this.choice = choice;
    this.laws = laws;
    this.interpolation = interpolation;
    coefficients = new EdgeCoefficients(team, pattern);
    edges = new Edges(pattern, coefficients);
    sums = new RowSums(pattern, coefficients);
    conductances = new double[size()];
    frozenConductivities = new float[size()];
    held = new boolean[size()];
    for (int row = 0; row < held.length; row++) {
      held[row] = pattern.rows().vertexOf()[row] == Wavefronts.PADDING;
    }
  }

  public SlicedPattern pattern() {
    return pattern;
  }

  /** Whoever changes these calls {@link #revise} or {@link #reset}. */
  public EdgeCoefficients coefficients() {
    return coefficients;
  }

  /** Returns the {@link #coefficients} by the graph's edges. */
  public Edges edges() {
    return edges;
  }

  public RowSums sums() {
    return sums;
  }

  public NodeLaws laws() {
    return laws;
  }

  /** Returns, by row, whether it is held. To be read. */
  public boolean[] held() {
    return held;
  }

  /** Returns the held rows that are not padding. To be read. */
  public int[] heldNodes() {
    return heldNodes;
  }

  /** Holds these rows, and frees the other nodes. */
  public void hold(int[] rows) {
    for (int row : heldNodes) {
      held[row] = false;
    }
    heldNodes = rows;
    slicesAtHeld.clear();
    for (int row : heldNodes) {
      held[row] = true;
      slicesAtHeld.set(row / LANES);
      pattern.forNeighbours(row, other -> slicesAtHeld.set(other / LANES));
    }
  }

  /** Names the sets of rows whose level of pressure at most drains or accumulation fix. */
  public void setFloatingRegions(List<int[]> regions) {
    floatingRegions = regions;
  }

  @Override
  public int size() {
    return pattern.rowCount();
  }

  @Override
  public double residual(double[] x, double[] b, double[] r) {
    rescale(x);
    Kernels kernels = choice.forPasses(pattern, 1);
    pattern
        .rows()
        .schedule()
        .scatterBack(team, Tiles.ascending((from, to) -> balance(kernels, x, b, r, from, to)));
    for (int row : heldNodes) {
      r[row] = 0;
    }
    return VectorOps.norm(team, r);
  }

  /** Evaluates the resistivities alone. Constant ones are written only for new coefficients. */
  public void rescale(double[] x) {
    if (!frozen || !laws.hasConstantResistivity()) {
      Kernels kernels = choice.current();
      pattern.forRows(
          team,
          (from, to) -> {
            laws.resistivities(kernels, x, coefficients.resistivities(), from, to);
            coefficients.flux().prepare(from, to);
          });
    }
  }

  @Override
  public int revision(double[] x, double drift) {
    if (!frozen || pattern.sumRows(team, (from, to) -> drifted(x, drift, from, to) ? 1 : 0) > 0) {
      pattern.forRows(team, (from, to) -> freeze(x, from, to));
      floatingRegions.forEach(region -> ground(region, x));
      frozen = true;
      revision++;
    }
    return revision;
  }

  /** Returns what {@link #revision} last did. */
  public int lastRevision() {
    return revision;
  }

  /** Notes that the coefficients were set anew, for much the same equation. */
  public void revise() {
    frozen = false;
  }

  @Override
  public void reset() {
    revise();
    if (jacobian != null) {
      jacobian.reset();
    }
  }

  @Override
  public TwoPointJacobian jacobian() {
    if (jacobian == null) {
      jacobian = new TwoPointJacobian(team, this, choice, interpolation.get());
    }
    return jacobian;
  }

  /** Returns room for the transpose of a derivative. */
  public TransposedOperator newTransposed() {
    return new TransposedOperator(team, this, choice, interpolation);
  }

  @Override
  public DiagonalIlu newIlu(double[] x, Linearization linearization) {
    return new DiagonalIlu(team, pattern, choice, derivative(x, linearization));
  }

  /** Returns d ln k / dp by row, as of the present revision. */
  public double[] slopes() {
    return laws.slopes();
  }

  @Override
  public void dampStep(double[] step) {
    double[] slopes = slopes();
    team.forRanges(
        step.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            step[i] = Damping.dampStep(step[i], slopes[i]);
          }
        });
  }

  @Override
  public void addDamped(float[] step, double[] x, int from, int to) {
    double[] slopes = slopes();
    boolean harmonic = coefficients.flux().followsLowerSide();
    for (int i = from; i < to; i++) {
      double slope = slopes[i];
      if (harmonic && Damping.isLargeRise(step[i], slope)) {
        slope *= Damping.share(conductances[i], sums.uniformConductance(i));
      }
      x[i] += Damping.dampStep(step[i], slope);
    }
  }

  /** Returns the sum of a row's conductances, at some x of the present revision. */
  public double conductance(int row, double[] x) {
    return differentiatedRevision == revision ? conductances[row] : sums.conductance(row, x);
  }

  /** Returns the rows of the derivative, at whatever x holds when they are asked for. */
  public SlicedRows derivative(double[] x, Linearization linearization) {
    return (diagonal, entries) -> {
      differentiatedRevision = revision;
      SliceDerivative slice =
          new SliceDerivative(pattern, linearization, slopes(), conductances, diagonal, entries);
      return row -> differentiate(slice, row, x);
    };
  }

  /**
   * Returns the largest change of a single pressure that its own balance asks for. It shows a
   * choked cell, whose balance is tiny only because its permeability is.
   */
  public double largestLocalError(double[] r) {
    double[] capacities = laws.capacities();
    double[] resistivities = coefficients.resistivities();
    return team.max(
        r.length,
        (from, to) -> {
          double max = 0;
          for (int i = from; i < to; i++) {
            double stiffness = conductances[i] + capacities[i];
            if (stiffness < 1e-290 && resistivities[i] >= NodeLaws.LARGEST_RESISTIVITY) {
              return Double.POSITIVE_INFINITY;
            }
            max = Math.abs(r[i]) > max * stiffness ? Math.abs(r[i]) / stiffness : max;
          }
          return max;
        });
  }

  /** Starts a range of the residual, and adds each edge that leads from there to an earlier row. */
  private void balance(Kernels kernels, double[] x, double[] b, double[] r, int from, int to) {
    System.arraycopy(b, from, r, from, to - from);
    laws.subtractAccumulation(x, r, from, to);
    coefficients.boundary().subtractFluxes(x, r, from, to);
    coefficients.flux().moveFluxes(kernels, x, r, from, to);
  }

  private void differentiate(SliceDerivative slice, int row, double[] x) {
    slice.row = row;
    for (int lane = 0; lane < LANES; lane++) {
      slice.diagonal[lane] = laws.capacities()[row + lane];
      conductances[row + lane] = 0;
    }
    coefficients.flux().differentiate(slice, pattern.lower(), x);
    coefficients.flux().differentiate(slice, pattern.upper(), x);
    coefficients.boundary().differentiate(slice, x);
    if (slicesAtHeld.get(row / LANES)) {
      cutOffHeld(slice, pattern.lower());
      cutOffHeld(slice, pattern.upper());
    }
  }

  private boolean drifted(double[] x, double drift, int from, int to) {
    double[] resistivities = coefficients.resistivities();
    double lowest = 1 / drift;
    for (int i = laws.hasConstantResistivity() ? to : from; i < to; i++) {
      double ratio = resistivities[i] * frozenConductivities[i];
      if (!(ratio <= drift && ratio >= lowest)) {
        return true;
      }
    }
    return coefficients.flux().drifted(x, drift, from, to)
        || coefficients.boundary().drifted(x, drift, from, to)
        || laws.capacityDrifted(x, conductances, drift, from, to);
  }

  private void freeze(double[] x, int from, int to) {
    double[] resistivities = coefficients.resistivities();
    for (int i = laws.hasConstantResistivity() ? to : from; i < to; i++) {
      frozenConductivities[i] = (float) (1 / resistivities[i]);
    }
    coefficients.flux().freeze(x, from, to);
    coefficients.boundary().freeze(x, from, to);
    laws.differentiate(x, resistivities, from, to);
  }

  /**
   * If nothing fixes a region's level at x, gives its best conductor as much capacity as it has
   * conductance. That makes the derivative regular, and changes no step of a balanced region but by
   * a null vector.
   */
  private void ground(int[] region, double[] x) {
    int strongest = region[0];
    double most = 0;
    for (int row : region) {
      if (laws.capacities()[row] > 0 || sums.boundaryConductance(row, x) > 0) {
        return;
      }
      double conductance = sums.uniformConductance(row);
      strongest = conductance > most ? row : strongest;
      most = Math.max(most, conductance);
    }
    laws.capacities()[strongest] += sums.conductance(strongest, x);
  }

  /** Clears the couplings of held nodes, so that their steps are zero. */
  private void cutOffHeld(SliceDerivative slice, int[] triangle) {
    int shift = slice.shift(triangle);
    for (int e = slice.first(triangle), end = slice.end(triangle); e < end; e++) {
      if (held[slice.row + (e & (LANES - 1))] || held[pattern.columns()[e]]) {
        slice.entries[e + shift] = 0;
      }
    }
  }
}
