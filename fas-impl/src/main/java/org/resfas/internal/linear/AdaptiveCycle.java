package org.resfas.internal.linear;

import java.util.Arrays;
import java.util.Optional;
import org.resfas.api.Option;
import org.resfas.api.SolverOptions;
import org.resfas.internal.darcy.CoarseSpaces;
import org.resfas.internal.lumping.LumpingOptions;
import org.resfas.internal.parallel.Team;

/**
 * A cycle whose levels are kept for as long as they serve, and built anew when they do not.
 *
 * <p>In a flood some rows change unevenly at nearly every Newton step, and a set-up costs more than
 * the few cycles of such a step. So the cycles that have run pay for the set-ups: one that mends a
 * share s of the rows takes {@code PRICE / sqrt(s)} of them.
 */
final class AdaptiveCycle {
  /** A set-up takes about as long as this many cycles. */
  private static final double PRICE = 15;

  private final Team team;
  private final SolverOptions options;
  private LaplacianCycle cycle;
  private LumpingOptions lumping = LumpingOptions.DEFAULT;

  /** The cycles that earlier levels have run, less those spent. */
  private double savings;

  /** The share of rows that the levels do not fit. */
  private double unevenShare;

  AdaptiveCycle(Team team, Laplacian laplacian, SolverOptions options) {
    this.team = team;
    this.options = options;
    cycle = build(laplacian, false);
  }

  LaplacianCycle present() {
    return cycle;
  }

  void update(HostMatrix matrix) {
    Laplacian last = cycle.laplacian();
    Laplacian next =
        last.followedBy(team, matrix, last.symmetrization().followedBy(team, matrix, cycle));
    if (!matrix.hasPatternOf(last.matrix())) {
      rebuild(next);
    } else if (!last.hasEdgesOf(next) && !cycle.graph().covers(next.conductances())) {
      // A zero has become a conductance, as where a host skips faces that carry no flux.
      rebuild(next, true);
    } else {
      rebuildIfAffordable(next);
    }
  }

  /**
   * Makes up for a set-up that was put off. A solve's estimates of its error need fitting levels.
   */
  void settle() {
    if (unevenShare > 0) {
      rebuild(cycle.laplacian());
    }
  }

  /** Builds better levels if it can, and says what it did. */
  Optional<String> refresh() {
    boolean stale = !Arrays.equals(cycle.graph().basis(), cycle.laplacian().conductances());
    boolean mayEnrich =
        cycle.laplacian().isExact()
            && lumping.equals(LumpingOptions.DEFAULT)
            && CoarseSpaces.mayEnrich(options)
            && cycle.hierarchy().levels().size() > 1;
    if (!options.get(Option.REFRESH) || !(stale || mayEnrich)) {
      return Optional.empty();
    }
    lumping = stale ? lumping : LumpingOptions.ENRICHED;
    rebuild(cycle.laplacian());
    return Optional.of(
        stale
            ? "cycles were slow, and the values had changed since the set-up"
            : "cycles were slow, so aggregates that need more than one mode were split");
  }

  private void rebuildIfAffordable(Laplacian next) {
    unevenShare = MatrixChange.unevenShare(team, cycle.graph().basis(), next);
    double price = PRICE / Math.sqrt(unevenShare);
    if (price <= savings + cycle.runs()) {
      savings -= price;
      rebuild(next);
    } else {
      cycle.load(next);
    }
  }

  private void rebuild(Laplacian laplacian) {
    rebuild(laplacian, cycle.graph().hasIdleEdges());
  }

  private void rebuild(Laplacian laplacian, boolean withIdleEdges) {
    savings += cycle.runs();
    cycle = build(laplacian, withIdleEdges);
    unevenShare = 0;
  }

  private LaplacianCycle build(Laplacian laplacian, boolean withIdleEdges) {
    return new LaplacianCycle(team, laplacian, withIdleEdges, options, lumping);
  }
}
