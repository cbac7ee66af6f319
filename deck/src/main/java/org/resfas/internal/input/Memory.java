package org.resfas.internal.input;

import java.util.Locale;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;

/** Refuses a solve that would not fit into the heap, before it starts. */
public final class Memory {
  /** What a problem and its solver take together, roughly, in bytes for each cell. */
  public static final double PLAIN = 1000;

  /** The same with a random field. */
  public static final double TWO_EQUATIONS = 2 * PLAIN;

  /** The same for a flood, which holds 2,100 and needs room for the collector. */
  public static final double FLOOD = 3 * PLAIN;

  private static final int FACES_PER_AGGREGATE = 12;

  /** The collector needs room beyond what is live. */
  private static final double ROOM = 1.4;

  private Memory() {}

  /** Returns the bytes for each cell under some options. Dense levels add their matrices. */
  public static double perCell(SolverOptions options) {
    int modes = options.get(Option.MODES);
    if ((options.get(Option.LUMPING) && modes == 1 && options.get(Option.TRACES) == 1)
        || options.get(Option.LEVELS) == 1) {
      return PLAIN;
    }
    double cells = options.get(Option.COARSENING_FACTOR);
    double traces =
        FACES_PER_AGGREGATE
            * Math.min(options.get(Option.TRACES), Math.max(1, 0.7 * Math.pow(cells, 2.0 / 3)));
    double kept = Math.min(modes, cells);
    double fluxes = traces + 2 * (kept - 1);
    double perAggregate = 8 * fluxes * fluxes + 30 * traces * traces + 32 * kept * fluxes;
    return PLAIN + ROOM * (350 + 8 * fluxes + perAggregate / cells);
  }

  /** Throws an InputException if so many active cells do not fit. */
  public static void require(double cells, double perCell) {
    Heap.require(
        perCell * cells, String.format(Locale.ROOT, "a solve on %,.0f active cells", cells));
  }
}
