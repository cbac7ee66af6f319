package org.resfas.internal.solver;

import static org.resfas.internal.solver.Models.values;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Gradient;
import org.resfas.api.Gradient.Output;
import org.resfas.api.Gradient.Parameter;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.WellControl;

/**
 * A random objective of order 1 on all outputs of a solution, and its central differences along a
 * random direction of each parameter. The changed problems are solved by the {@link Oracle}.
 */
final class Differences {
  enum Verdict {
    RIGHT,
    /** Some flow is about to turn, and it is right while each face keeps its upstream side. */
    RIGHT_AS_REPLAYED,
    /** The differences from above and below disagree at every step, or they never settle. */
    UNVERIFIED,
    WRONG
  }

  /**
   * How a derivative compares.
   *
   * @param error at the best step, over the 2-norm of the terms that the derivative sums
   */
  record Check(Parameter parameter, Verdict verdict, double error) {}

  static final double ALLOWED = 1e-5;

  /** Rounding in the differences hides a derivative below {@link #ALLOWED} times this. */
  private static final double FLOOR = 1e-5;

  private static final double[] STEPS = {1e-4, 1e-5, 1e-3, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-11};

  final Map<Output, double[]> weights = new EnumMap<>(Output.class);
  private final Problem problem;
  private final Grid grid;
  private final Result result;
  private final Balance base;
  private final SplittableRandom random;
  private final double[] nodes;
  private final boolean[] fixed;
  private final double range;
  private final double flow;

  Differences(Problem problem, Result result, Oracle.Answer exact, long seed) {
    this.problem = problem;
    this.result = result;
    grid = problem.grid();
    base = exact.balance();
    nodes = exact.pressures();
    random = new SplittableRandom(~seed);
    fixed = fixedCells();
    range = new Oracle(problem).range(nodes);
    flow = base.throughput > 10 * base.noise ? base.throughput : range * smallestHalf();
    weigh(Output.PRESSURES, values(fixed.length, c -> fixed[c] ? 1 / range : 0));
    weigh(Output.WELL_PRESSURES, values(grid.wellCount(), w -> isFixed(w) ? 1 / range : 0));
    weigh(Output.CONNECTION_FLUXES, Models.filled(grid.connectionCount(), 1 / flow));
    weigh(Output.BOUNDARY_FLUXES, Models.filled(grid.pressureFaceCount(), 1 / flow));
    weigh(Output.PERFORATION_FLUXES, Models.filled(grid.perforationCount(), 1 / flow));
    weigh(Output.WELL_RATES, Models.filled(grid.wellCount(), 1 / flow));
  }

  /** Returns nothing if the problem has no such parameter to change. */
  Optional<Check> check(Gradient gradient, Parameter parameter) {
    double[] direction = direction(parameter, Parameters.of(problem, parameter));
    return Models.largest(direction) == 0
        ? Optional.empty()
        : Optional.of(check(gradient, parameter, direction));
  }

  private Check check(Gradient gradient, Parameter parameter, double[] direction) {
    Check plain = check(parameter, gradient.by(parameter), direction, Balance.Upwinding.BY_FLOW);
    if (plain.verdict == Verdict.RIGHT || problem.faceAveraging() != FaceAveraging.UPSTREAM) {
      return plain;
    }
    double[] drives = drives();
    Check replayed = check(parameter, gradient.by(parameter), direction, (e, drive) -> drives[e]);
    return replayed.verdict == Verdict.RIGHT
        ? new Check(parameter, Verdict.RIGHT_AS_REPLAYED, replayed.error)
        : replayed;
  }

  /** Rounding spoils small steps, and curvature large ones, so several are tried. */
  private Check check(
      Parameter parameter, double[] derivatives, double[] direction, Balance.Upwinding upwinding) {
    double[] at = Parameters.of(problem, parameter);
    int[] moved = IntStream.range(0, at.length).filter(i -> direction[i] != 0).toArray();
    double size =
        IntStream.of(moved)
            .mapToDouble(i -> derivatives[i] * direction[i])
            .reduce(FLOOR, Math::hypot);
    if (!Double.isFinite(size)) {
      return new Check(parameter, Verdict.WRONG, size);
    }
    double error = Double.POSITIVE_INFINITY;
    boolean smooth = false;
    double last = Double.NaN;
    for (int k = 0; k < STEPS.length && error > ALLOWED / 10; k++) {
      double h = STEPS[k];
      double[] up = values(at.length, i -> at[i] + h * direction[i]);
      double[] down = values(at.length, i -> at[i] - h * direction[i]);
      double rise = change(Parameters.with(problem, parameter, up), upwinding) / h;
      double fall = -change(Parameters.with(problem, parameter, down), upwinding) / h;
      // The changes are taken as they were rounded.
      double claimed =
          IntStream.of(moved).mapToDouble(i -> derivatives[i] * (up[i] - down[i])).sum() / (2 * h);
      double off = ((rise + fall) / 2 - claimed) / size;
      error = Math.abs(off) < error ? Math.abs(off) : error;
      smooth |= Math.max(Math.abs(rise - fall) / size, Math.abs(off - last)) < Math.abs(off) / 10;
      last = off;
    }
    return new Check(
        parameter,
        error <= ALLOWED ? Verdict.RIGHT : smooth ? Verdict.WRONG : Verdict.UNVERIFIED,
        error);
  }

  /** Returns the result's drives. Where one is zero, the better conductor is upstream. */
  private double[] drives() {
    double[] p = result.pressures();
    double[] s = values(p.length, c -> problem.mobility(c) * law(c).multiplier(p[c]));
    return values(
        grid.connectionCount() + grid.pressureFaceCount(),
        e -> {
          int f = e - grid.connectionCount();
          if (f >= 0) {
            return p[grid.pressureFaceCell(f)]
                - (problem.boundaryPressure(f) + problem.boundaryHead(f));
          }
          double drive = p[grid.cellA(e)] - p[grid.cellB(e)] - problem.connectionHead(e);
          return drive != 0 ? drive : s[grid.cellA(e)] - s[grid.cellB(e)];
        });
  }

  /** Returns by how much another problem's objective exceeds this one's; NaN if it is unsolved. */
  private double change(Problem other, Balance.Upwinding upwinding) {
    return new Oracle(other, upwinding)
        .polish(result)
        .map(answer -> change(answer.balance()))
        .orElse(Double.NaN);
  }

  private double change(Balance other) {
    double[] rises = values(nodes.length, i -> other.above(i, nodes[i]) - base.above(i, nodes[i]));
    double[] perforations = minus(other.perforationFluxes, base.perforationFluxes);
    double sum = 0;
    for (Output output : Output.values()) {
      double[] changes =
          switch (output) {
            case PRESSURES -> Arrays.copyOf(rises, fixed.length);
            case WELL_PRESSURES -> Arrays.copyOfRange(rises, fixed.length, rises.length);
            case CONNECTION_FLUXES -> minus(other.connectionFluxes, base.connectionFluxes);
            case BOUNDARY_FLUXES -> minus(other.boundaryFluxes, base.boundaryFluxes);
            case PERFORATION_FLUXES -> perforations;
            case WELL_RATES -> values(grid.wellCount(), w -> ofWell(perforations, w));
          };
      double[] weight = weights.getOrDefault(output, new double[0]);
      sum += IntStream.range(0, changes.length).mapToDouble(i -> weight[i] * changes[i]).sum();
    }
    return sum;
  }

  private double[] direction(Parameter parameter, double[] at) {
    double[] direction =
        values(
            at.length,
            i -> Double.isFinite(at[i]) ? random.nextDouble(-1, 1) * unit(parameter, i, at[i]) : 0);
    if (parameter == Parameter.SOURCES && isClosed()) {
      double mean = Arrays.stream(direction).average().orElseThrow();
      Arrays.setAll(direction, i -> direction[i] - mean);
    }
    return direction;
  }

  /** Returns a change of one value that counts as large. */
  private double unit(Parameter parameter, int i, double value) {
    return switch (parameter) {
      case CONNECTION_HEADS, BOUNDARY_HEADS, PERFORATION_HEADS, WELL_PRESSURES -> range;
      case PREVIOUS_PRESSURES -> problem.accumulation().isPresent() ? range : 0;
      case BOUNDARY_PRESSURES -> hasKink(law(grid.pressureFaceCell(i)), value) ? 0 : range;
      case DATUM_PRESSURE -> isClosed() ? range : 0;
      case SOURCES -> fixed[i] ? flow / fixed.length : 0;
      case BOUNDARY_INFLOWS -> flow;
      case CAPACITIES -> problem.accumulation().map(a -> a.derivative(i, nodes[i])).orElse(0.0);
      case ALPHAS -> problem.laws().get(i) instanceof PermeabilityLaw.Exponential ? 1 / range : 0;
      default -> value;
    };
  }

  private void weigh(Output output, double[] sizes) {
    double share = 1 / Math.sqrt(sizes.length);
    weights.put(output, values(sizes.length, i -> share * sizes[i] * random.nextDouble(-1, 1)));
  }

  /** The oracle has no rule for the pressure of cells that dead ones cut off from all faces. */
  private boolean[] fixedCells() {
    boolean[] reached = new boolean[grid.cellCount()];
    if (problem.accumulation().isPresent()
        || IntStream.range(0, reached.length).allMatch(c -> problem.mobility(c) > 0)) {
      Arrays.fill(reached, true);
    }
    for (int f = 0; f < grid.pressureFaceCount(); f++) {
      reached[grid.pressureFaceCell(f)] |= problem.mobility(grid.pressureFaceCell(f)) > 0;
    }
    for (boolean growing = true; growing; ) {
      growing = false;
      for (int c = 0; c < grid.connectionCount(); c++) {
        int a = grid.cellA(c);
        int b = grid.cellB(c);
        if (reached[a] != reached[b] && problem.mobility(a) * problem.mobility(b) > 0) {
          reached[a] = true;
          reached[b] = true;
          growing = true;
        }
      }
    }
    return reached;
  }

  /** Nor has it one for a well that is stopped behind its valves. */
  private boolean isFixed(int well) {
    return !Double.isNaN(result.wellPressures()[well])
        && (problem.wellControl(well).allowsCrossflow()
            || result.wellModes()[well] != WellControl.Mode.STOPPED);
  }

  private PermeabilityLaw law(int cell) {
    return problem.laws().get(problem.region(cell));
  }

  /** A table has one at each of its rows. */
  private boolean hasKink(PermeabilityLaw law, double pressure) {
    double above = law.derivative(pressure + 1e-12 * range);
    return Math.abs(above - law.derivative(pressure - 1e-12 * range)) > 1e-3 * Math.abs(above);
  }

  private boolean isClosed() {
    return grid.pressureFaceCount() + grid.wellCount() == 0 && problem.accumulation().isEmpty();
  }

  private double smallestHalf() {
    return Arrays.stream(Parameters.of(problem, Parameter.TRANSMISSIBILITIES)).min().orElse(1);
  }

  private double ofWell(double[] byPerforation, int well) {
    return Arrays.stream(
            byPerforation, grid.firstPerforation(well), grid.firstPerforation(well + 1))
        .sum();
  }

  private static double[] minus(double[] a, double[] b) {
    return values(a.length, i -> a[i] - b[i]);
  }
}
