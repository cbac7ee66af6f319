package org.resfas.internal.runner.output;

import java.util.LinkedHashMap;
import java.util.Map;
import org.resfas.internal.runner.grid.Reservoir;
import org.resfas.internal.runner.simulate.State;

/** The saturations of as many report steps, evenly spread, as a page can hold. */
public final class SaturationFrames {
  private static final int MOST_FRAMES = 41;
  private static final int MOST_VALUES = 6_000_000;

  private final int steps;
  private final int frames;
  private final Map<Double, double[]> byTime = new LinkedHashMap<>();
  private int step;

  /** Starts with none, for a run of so many report steps. */
  public SaturationFrames(Reservoir reservoir, int steps) {
    this.steps = steps;
    int room =
        Math.max(2, Math.min(MOST_FRAMES, MOST_VALUES / reservoir.cells().dimensions().cells()));
    frames = Math.min(room, steps + 1);
  }

  /** Takes the initial state, or that after the next report step. */
  public void add(State state) {
    if ((long) step++ * (frames - 1) >= (long) byTime.size() * steps) {
      byTime.put(state.time(), state.saturations());
    }
  }

  Map<Double, double[]> byTime() {
    return byTime;
  }
}
