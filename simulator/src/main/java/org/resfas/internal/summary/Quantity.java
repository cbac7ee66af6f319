package org.resfas.internal.summary;

import java.util.function.ToDoubleFunction;

/** What a keyword of the SUMMARY section stands for. */
record Quantity(Unit unit, Form form, ToDoubleFunction<Sample> formula) {
  /** What the formula needs, and what it gives. */
  enum Form {
    /** A value, from a {@link TimeStep} alone. */
    VALUE,
    /** Likewise a rate, which is summed over the time steps. */
    CUMULATIVE,
    /** A value from the cells, which cannot be had once the run has moved on. */
    OF_CELLS
  }

  double of(Sample sample) {
    return formula.applyAsDouble(sample);
  }
}
