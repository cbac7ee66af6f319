package org.resfas.internal.runner.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.resfas.internal.runner.minimize.Bounds;
import org.resfas.internal.runner.minimize.Lbfgsb;
import org.resfas.internal.runner.minimize.LineSearch;
import org.resfas.internal.runner.minimize.Point;

/**
 * Minimizes a dear function F over the unit box through a cheap one, f, by first-order model
 * management in a trust region (Alexandrov, Dennis, Lewis and Torczon, Struct. Optim. 15, 1998).
 * With c the best point so far, a round takes some iterations of L-BFGS-B on
 *
 * <pre>
 * m(x) = f(x) + (F - f)(c) + (F - f)'(c) . (x - c),
 * </pre>
 *
 * and checks their result on F. As in FAS, m has F's gradient at c, so the search comes to rest
 * only where F is stationary. The first round is on f itself, since a correction from the start
 * would say little of a distant optimum.
 */
public final class Search {
  private static final int MEMORY = 30;
  private static final double FIRST_MOVE = 0.25;
  private static final int ROUND_ITERATIONS = 12;

  /** Even on frozen steps, the solver's tolerance leaves about that much noise in a value. */
  private static final LineSearch LINE_SEARCH = new LineSearch(3, 2e-4);

  /**
   * A round, and an iteration, that promise no more than these shares of the gain so far are idle.
   */
  private static final double IDLE_ROUND = 1e-2;

  private static final double IDLE_ITERATION = 3e-3;

  /** A corrected model that promises more than this share of it is in doubt, and is checked. */
  private static final double BOLD_ROUND = 0.05;

  /** Why a search ended. */
  public enum Stop {
    /** A round promised next to nothing. */
    CONVERGED,
    /** Twice in a row, the check did not bear out what a round had promised. */
    NO_PROGRESS,
    ITERATION_LIMIT,
    /** A function could not be computed where the search had to go on from. */
    FAILED
  }

  /** The value after an iteration: of the model, or of the dear function if it is checked. */
  public record Iterate(int iteration, double value, boolean checked) {}

  /** The way that a search went. */
  public record Course(List<Iterate> iterates, int iterations, Stop stop) {}

  /** Follows a search. */
  public interface Listener {
    /** Takes each value as it is found. */
    void reached(Iterate iterate);

    /** Takes unknowns that are better than all before, as far as is known. */
    void improved(double[] x);
  }

  private final Function<double[], Point> cheap;
  private final Function<double[], Point> dear;
  private final int mostIterations;
  private final Listener listener;
  private final Lbfgsb lbfgsb = new Lbfgsb(MEMORY, FIRST_MOVE, LINE_SEARCH);
  private final List<Iterate> iterates = new ArrayList<>();
  private final Bounds box;
  private Point best;
  private int iterations;

  /** The gain of the first round, and of the checks since. */
  private double gain;

  Search(
      Function<double[], Point> cheap,
      Function<double[], Point> dear,
      double[] start,
      int mostIterations,
      Listener listener) {
    this.cheap = cheap;
    this.dear = dear;
    this.mostIterations = mostIterations;
    this.listener = listener;
    box = Bounds.of(start.length, 0, 1);
    best = cheap.apply(start);
  }

  Course run() {
    Stop stop = Double.isNaN(best.value()) ? Stop.FAILED : search();
    return new Course(List.copyOf(iterates), iterations, stop);
  }

  double[] best() {
    return best.x();
  }

  private Stop search() {
    note(best, false);
    listener.improved(best.x());
    Point first = round(cheap, best, box, true);
    gain = best.value() - first.value();
    best = check(first);
    if (Double.isNaN(best.value())) {
      return Stop.FAILED;
    }
    double radius = 1;
    for (int rejected = 0; iterations < mostIterations; ) {
      Point defect = best.plus(-1, cheap.apply(best.x()));
      Point proposed =
          round(
              x -> cheap.apply(x).plus(1, defect.tangentAt(x)),
              best,
              box.near(best.x(), radius),
              false);
      double promised = best.value() - proposed.value();
      if (promised <= 0) {
        return Stop.CONVERGED;
      }
      Point checked = check(proposed);
      double gained = best.value() - checked.value();
      if (!(gained > promised / 4)) {
        radius = proposed.distanceTo(best) / 4;
      }
      if (gained > 0) {
        best = checked;
        gain += gained;
        listener.improved(best.x());
      }
      rejected = gained > 0 ? 0 : rejected + 1;
      if (promised <= IDLE_ROUND * gain) {
        return Stop.CONVERGED;
      } else if (rejected == 2) {
        return Stop.NO_PROGRESS;
      }
    }
    return Stop.ITERATION_LIMIT;
  }

  /** Iterates on a model, until two iterations in a row are idle. */
  private Point round(Function<double[], Point> model, Point from, Bounds bounds, boolean first) {
    Point at = from;
    int last = Math.min(mostIterations, iterations + ROUND_ITERATIONS);
    for (int idle = 0; iterations < last && idle < 2; ) {
      Point next = lbfgsb.iterate(model, at, bounds).orElse(null);
      if (next == null) {
        break;
      }
      double soFar = gain + from.value() - next.value();
      idle = at.value() - next.value() < IDLE_ITERATION * soFar ? idle + 1 : 0;
      at = next;
      iterations++;
      note(at, false);
      if (first) {
        listener.improved(at.x());
      } else if (from.value() - at.value() > BOLD_ROUND * gain) {
        break;
      }
    }
    return at;
  }

  private Point check(Point proposed) {
    Point checked = dear.apply(proposed.x());
    note(checked, true);
    return checked;
  }

  /** Notes the value that is maximised, which is the function's negative. */
  private void note(Point point, boolean checked) {
    Iterate iterate = new Iterate(iterations, -point.value(), checked);
    iterates.add(iterate);
    listener.reached(iterate);
  }
}
