package org.resfas.internal.linear;

import java.util.Optional;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.lumping.Grade;
import org.resfas.internal.parallel.Team;

/** A cycle whose levels are kept for as long as they serve, and built anew when they do not. */
final class AdaptiveCycle {
  private final Team team;
  private final SolverOptions options;
  private LaplacianCycle cycle;
  private Grade grade = Grade.USUAL;

  AdaptiveCycle(Team team, Laplacian laplacian, SolverOptions options) {
    this.team = team;
    this.options = options;
    cycle = new LaplacianCycle(team, laplacian, options, grade);
  }

  LaplacianCycle present() {
    return cycle;
  }

  void update(HostMatrix matrix) {
    Laplacian last = cycle.laplacian();
    Laplacian next =
        last.followedBy(team, matrix, last.symmetrization().followedBy(team, matrix, cycle));
    if (cycle.suits(next)) {
      cycle.load(next);
    } else {
      cycle = new LaplacianCycle(team, next, options, grade);
    }
  }

  /** Builds better levels if it can, and says what it did. */
  Optional<String> refresh() {
    boolean stale = cycle.isStale();
    boolean mayEnrich =
        cycle.laplacian().isExact()
            && grade.equals(Grade.USUAL)
            && CoarseSpaces.mayEnrich(options)
            && cycle.hierarchy().levels().size() > 1;
    if (!options.get(Option.REFRESH) || !(stale || mayEnrich)) {
      return Optional.empty();
    }
    grade = stale ? grade : Grade.ENRICHED;
    cycle = new LaplacianCycle(team, cycle.laplacian(), options, grade);
    return Optional.of(
        stale
            ? "cycles were slow, and the values had changed since the set-up"
            : "cycles were slow, so aggregates that need more than one mode were split");
  }
}
