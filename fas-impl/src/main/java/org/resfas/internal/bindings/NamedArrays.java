package org.resfas.internal.bindings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.resfas.api.Accumulation;
import org.resfas.api.Grid;
import org.resfas.api.PermeabilityLaw;
import org.resfas.api.Problem;
import org.resfas.api.WellControl;

/** The terms of a nonlinear problem, as arrays by name. */
final class NamedArrays {
  /** Puts one array into a problem. */
  private interface Term extends BiFunction<Problem, double[], Problem> {}

  private static final Map<String, Term> LAWS =
      Map.of(
          "exponential",
          (problem, v) ->
              problem.withLaw(
                  v.length == 1
                      ? PermeabilityLaw.exponential(v[0])
                      : PermeabilityLaw.exponential(sized(v, 2)[0], v[1])),
          "gardner",
          (problem, v) -> problem.withLaw(PermeabilityLaw.gardner(sized(v, 1)[0])),
          "van_genuchten",
          (problem, v) -> problem.withLaw(PermeabilityLaw.vanGenuchtenMualem(sized(v, 2)[0], v[1])),
          "table",
          (problem, v) ->
              problem.withLaw(PermeabilityLaw.tabulated(everyOther(v, 0), everyOther(v, 1))));

  private static final Map<String, Term> TERMS = terms();

  private final Problem base;
  private final Map<String, double[]> arrays = new HashMap<>();

  NamedArrays(Problem base) {
    this.base = base;
  }

  /**
   * Checks an array and keeps it. An empty one takes the name back, and a law replaces any other.
   */
  void set(String name, double[] values) {
    Term term = Arguments.lookUp(TERMS, name);
    if (values.length == 0) {
      arrays.remove(name);
      return;
    }
    try {
      Objects.requireNonNull(term.apply(base, values));
    } catch (IllegalArgumentException refusal) {
      throw new IllegalArgumentException(name + ": " + refusal.getMessage(), refusal);
    }
    if (LAWS.containsKey(name)) {
      arrays.keySet().removeAll(LAWS.keySet());
    }
    arrays.put(name, values);
  }

  void clear() {
    arrays.clear();
  }

  Problem problem() {
    Problem problem = base;
    for (Map.Entry<String, double[]> array : arrays.entrySet()) {
      problem = Arguments.lookUp(TERMS, array.getKey()).apply(problem, array.getValue());
    }
    WellControl[] controls = new WellControl[base.grid().wellCount()];
    Arrays.setAll(
        controls, well -> control(ofWell("well_rates", well), ofWell("well_pressures", well)));
    return withTimeStep(problem.withWellControls(controls));
  }

  private Problem withTimeStep(Problem problem) {
    double[] length = arrays.get("time_step");
    double[] capacities = arrays.get("capacities");
    double[] previous = arrays.get("previous_pressures");
    if (length != null && capacities != null && previous != null) {
      return problem.withTimeStep(length[0], Accumulation.linear(capacities), previous);
    } else if (length != null || capacities != null || previous != null) {
      throw new IllegalArgumentException(
          "a time step needs all of time_step, capacities and previous_pressures");
    }
    return problem;
  }

  private double ofWell(String name, int well) {
    double[] values = arrays.get(name);
    return values == null ? Double.NaN : values[well];
  }

  /** A rate is positive for production, and NaN is no rate or no pressure. */
  private static WellControl control(double rate, double pressure) {
    if (Double.isNaN(rate)) {
      return Double.isNaN(pressure) ? WellControl.shut() : WellControl.bottomHolePressure(pressure);
    }
    return rate < 0
        ? WellControl.injection(-rate, Double.isNaN(pressure) ? Double.POSITIVE_INFINITY : pressure)
        : WellControl.production(
            rate, Double.isNaN(pressure) ? Double.NEGATIVE_INFINITY : pressure);
  }

  private static Map<String, Term> terms() {
    Map<String, Term> terms = new HashMap<>(LAWS);
    terms.put("sources", Problem::withSources);
    terms.put("mobilities", Problem::withMobilities);
    terms.put("connection_mobilities", Problem::withConnectionMobilities);
    terms.put("boundary_mobilities", Problem::withBoundaryMobilities);
    terms.put("perforation_mobilities", Problem::withPerforationMobilities);
    terms.put("connection_heads", Problem::withConnectionHeads);
    terms.put("boundary_heads", Problem::withBoundaryHeads);
    terms.put("perforation_heads", Problem::withPerforationHeads);
    terms.put("boundary_pressures", Problem::withBoundaryPressures);
    terms.put("drains", (problem, v) -> problem.withDrains(flags(v)));
    terms.put("first_guess", Problem::withFirstGuess);
    terms.put("mean_pressure", (problem, v) -> problem.withMeanPressure(sized(v, 1)[0]));
    terms.put("time_step", part(grid -> 1));
    terms.put("capacities", part(Grid::cellCount));
    terms.put("previous_pressures", part(Grid::cellCount));
    terms.put("well_rates", part(Grid::wellCount));
    terms.put("well_pressures", part(Grid::wellCount));
    return Map.copyOf(terms);
  }

  /** An array that counts only with others has just its length checked. */
  private static Term part(ToIntFunction<Grid> length) {
    return (problem, values) -> {
      sized(values, length.applyAsInt(problem.grid()));
      return problem;
    };
  }

  private static double[] sized(double[] values, int length) {
    if (values.length != length) {
      throw new IllegalArgumentException("expected " + length + " values, got " + values.length);
    }
    return values;
  }

  private static double[] everyOther(double[] values, int first) {
    return IntStream.iterate(first, i -> i < values.length, i -> i + 2)
        .mapToDouble(i -> values[i])
        .toArray();
  }

  private static boolean[] flags(double[] values) {
    boolean[] flags = new boolean[values.length];
    for (int i = 0; i < values.length; i++) {
      flags[i] = values[i] != 0;
    }
    return flags;
  }
}
