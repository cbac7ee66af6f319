package org.resfas.internal.simulation;

import java.util.function.Function;

/** Predicts a state from two earlier ones, along the straight line through them. */
record Extrapolation(State before, State from, double time) {
  /** Returns the prediction. Its amounts, and all that is by perforation, are not moved. */
  State state() {
    double[] saturations = of(State::saturations);
    Vectors.clampToUnit(saturations);
    WellFlows wells = from.wells();
    return new State(
        time,
        of(State::pressures),
        saturations,
        from.water(),
        from.oil(),
        new WellFlows(
            of(state -> state.wells().water()),
            of(state -> state.wells().oil()),
            of(state -> state.wells().pressures()),
            wells.perforationWater(),
            wells.perforationOil(),
            wells.holdups(),
            wells.modes()),
        new Totals(
            of(before.totals().waterInjected(), from.totals().waterInjected()),
            of(before.totals().waterProduced(), from.totals().waterProduced()),
            of(before.totals().oilProduced(), from.totals().oilProduced())),
        from.aquifers(),
        from.settling(),
        from.trend());
  }

  private double[] of(Function<State, double[]> field) {
    return Vectors.extrapolate(field.apply(before), field.apply(from), ratio());
  }

  private double of(double older, double value) {
    return value + ratio() * (value - older);
  }

  private double ratio() {
    return (time - from.time()) / (from.time() - before.time());
  }
}
