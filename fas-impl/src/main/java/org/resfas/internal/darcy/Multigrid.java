package org.resfas.internal.darcy;

import java.util.ArrayList;
import java.util.List;
import org.resfas.api.SolverOptions;
import org.resfas.internal.cycle.Cycle;
import org.resfas.internal.cycle.Link;
import org.resfas.internal.level.TwoPointLevel;
import org.resfas.internal.spectral.Coarsening;

/** The working levels of one solve at a time, over a shared hierarchy. */
public final class Multigrid {
  /** Lumped levels are cheap and inexact, so each visits the next twice. */
  private static final int VISITS = 2;

  public final CoarseSpaces spaces;

  private final List<DarcyLevel> levels = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final Cycle cycle;

  public Multigrid(FineLevel fine, CoarseSpaces spaces, SolverOptions options) {
    Settings settings = Settings.coarse(options);
    this.spaces = spaces;
    fine.referTo(spaces.finest());
    levels.add(fine);
    boolean lumped = true;
    for (CoarseSpaces.Space space : spaces.spaces()) {
      if (space.hybrid() != null) {
        add(
            new DenseLevel(fine.team, space.hybrid(), settings, space.interpolation()),
            space.coarsening());
        lumped = false;
      } else {
        TwoPointLevel level = (TwoPointLevel) space.coarsening().coarse();
        LumpedBalance balance =
            new LumpedBalance(fine.team, level, space.pattern(), new Projection(level));
        add(new LumpedLevel(balance, settings, space::interpolation), space.coarsening());
      }
    }
    cycle = new Cycle(levels, links, lumped ? VISITS : 1);
  }

  public void cycle() {
    cycle.run();
  }

  /** Drops every level's linearisation, as a new equation demands. */
  public void forget() {
    levels.forEach(DarcyLevel::forget);
  }

  private <C extends DarcyLevel & CoarseLevel> void add(C level, Coarsening transfer) {
    links.add(new DarcyLink<>(levels.get(levels.size() - 1), level, transfer));
    levels.add(level);
  }
}
