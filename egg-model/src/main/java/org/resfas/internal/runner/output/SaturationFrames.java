package org.resfas.internal.runner.output;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.resfas.simulator.ReservoirModel;
import org.resfas.simulator.Simulation;

/** The saturations of as many report steps, evenly spread, as a page can hold. */
public final class SaturationFrames {
  private static final int MOST_FRAMES = 41;
  private static final int MOST_VALUES = 6_000_000;

  private final int steps;
  private final int frames;
  private final Map<Double, double[]> byTime = new LinkedHashMap<>();
  private int step;

  /** Starts with none. */
  public SaturationFrames(ReservoirModel model) {
    steps = model.reportTimes().length;
    int cells = Arrays.stream(model.dimensions()).reduce(1, (a, b) -> a * b);
    int room = Math.max(2, Math.min(MOST_FRAMES, MOST_VALUES / cells));
    frames = Math.min(room, steps + 1);
  }

  /** Takes the initial state, or that after the next report step. */
  public void add(Simulation simulation) {
    if ((long) step++ * (frames - 1) >= (long) byTime.size() * steps) {
      byTime.put(simulation.time(), simulation.saturations());
    }
  }

  Map<Double, double[]> byTime() {
    return byTime;
  }
}
