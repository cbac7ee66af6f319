package org.resfas.internal.linear;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.lumping.Grade;
import org.resfas.internal.parallel.Team;

/** The preconditioner of a solver: the cycle, and what takes its place when that is slow. */
final class Inverse {
  private final Team team;
  private final SolverOptions options;
  private LaplacianCycle cycle;
  private Grade grade = Grade.USUAL;
  private @Nullable Gcr gcr;
  private @Nullable Fallback fallback;
  private int fallbacksTried;

  Inverse(Team team, HostMatrix matrix, SolverOptions options) {
    this.team = team;
    this.options = options;
    cycle = new LaplacianCycle(team, Laplacian.of(team, matrix), options, grade);
  }

  Laplacian laplacian() {
    return cycle.laplacian();
  }

  LaplacianCycle cycle() {
    return cycle;
  }

  /**
   * A host with a Krylov method of its own never needs these vectors, so they are made on demand.
   */
  Gcr gcr() {
    gcr = gcr == null ? new Gcr(team, laplacian().matrix()) : gcr;
    return gcr;
  }

  void update(HostMatrix matrix) {
    Laplacian next = Laplacian.of(team, matrix);
    if (cycle.suits(next)) {
      cycle.load(next);
    } else {
      cycle = new LaplacianCycle(team, next, options, grade);
    }
    gcr = null;
    fallback = null;
    fallbacksTried = 0;
  }

  void apply(double[] r, double[] z) {
    if (fallback == null) {
      cycle.apply(r, z);
    } else {
      fallback.apply(r, z);
    }
  }

  /** Builds better levels if it can, and says what it did. */
  Optional<String> refresh() {
    boolean stale = cycle.isStale();
    boolean mayEnrich =
        laplacian().isExact()
            && grade.equals(Grade.USUAL)
            && CoarseSpaces.mayEnrich(options)
            && cycle.hierarchy().levels().size() > 1;
    if (fallback != null || !options.get(Option.REFRESH) || !(stale || mayEnrich)) {
      return Optional.empty();
    }
    grade = stale ? grade : Grade.ENRICHED;
    cycle = new LaplacianCycle(team, laplacian(), options, grade);
    return Optional.of(
        stale
            ? "cycles were slow, and the values had changed since the set-up"
            : "cycles were slow, so aggregates that need more than one mode were split");
  }

  /** Turns to the next method that works on the true matrix, if there is one, and names it. */
  Optional<String> fallBack() {
    Optional<Fallback> next =
        switch (fallbacksTried++) {
          case 0 -> Optional.of(Fallback.amg(team, laplacian()));
          case 1 -> Fallback.direct(team, laplacian());
          default -> Optional.empty();
        };
    fallback = next.orElse(fallback);
    return next.map(found -> found.name);
  }
}
