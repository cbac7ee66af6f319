package org.resfas.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.resfas.api.SolverOptions;
import org.resfas.internal.simulation.StepControl;

/** How a model is simulated. Immutable. */
public final class SimulationOptions {
  private static final SimulationOptions DEFAULTS = new SimulationOptions();

  String method = "fas";
  SolverOptions solver = SolverOptions.defaults();
  StepControl steps = new StepControl(Double.POSITIVE_INFINITY, true, List.of());
  boolean deckVectors = true;
  List<String> vectors = List.of();
  boolean storesStates;
  long stateMemory = Runtime.getRuntime().maxMemory() / 8;

  private SimulationOptions() {}

  /** Returns those of {@code resfas simulate}. */
  public static SimulationOptions defaults() {
    return DEFAULTS;
  }

  /** Names the provider of the pressure solver. The default is "fas". */
  public SimulationOptions withMethod(String name) {
    return with(next -> next.method = Objects.requireNonNull(name));
  }

  /**
   * Gives that solver its options. Simulations that run side by side want one thread each. A
   * tolerance below a flood's default of 1e-3 tightens all else within its steps in proportion.
   */
  public SimulationOptions withSolver(SolverOptions options) {
    return with(next -> next.solver = Objects.requireNonNull(options));
  }

  /** Limits the length of time steps. By default only report steps and accuracy do. */
  public SimulationOptions withMaxStep(double length) {
    if (!(length > 0)) {
      throw new IllegalArgumentException(
          "the longest time step must be positive, but is " + length);
    }
    return with(next -> next.steps = new StepControl(length, steps.adaptive(), steps.ends()));
  }

  /** Makes time steps as long as they may be, whatever their error. One that fails is still cut. */
  public SimulationOptions withFixedSteps(boolean fixed) {
    return with(next -> next.steps = new StepControl(steps.maxStep(), !fixed, steps.ends()));
  }

  /**
   * Fixes the time steps, to end at these times and at the reports. With those of {@link
   * Simulation#timeSteps}, results are a smooth function of a small change in the model.
   */
  public SimulationOptions withTimeSteps(double[] ends) {
    for (int n = 0; n < ends.length; n++) {
      if (!(ends[n] > (n == 0 ? 0 : ends[n - 1]))) {
        throw new IllegalArgumentException(
            "the ends of time steps must be positive and rise, but number " + n + " is " + ends[n]);
      }
    }
    List<Double> times = Arrays.stream(ends).boxed().toList();
    return with(next -> next.steps = new StepControl(steps.maxStep(), false, times));
  }

  /** Says whether the summary lists the vectors of the SUMMARY section, as it does by default. */
  public SimulationOptions withDeckVectors(boolean listed) {
    return with(next -> next.deckVectors = listed);
  }

  /** Has the summary list these vectors too, such as FOIP or BPR:1,1,3. */
  public SimulationOptions withVectors(List<String> keys) {
    return with(next -> next.vectors = List.copyOf(keys));
  }

  /**
   * Says whether the run stores its states for a {@linkplain Simulation#gradient gradient}. By
   * default it does not, and a gradient first runs it again.
   */
  public SimulationOptions withStoredStates(boolean stored) {
    return with(next -> next.storesStates = stored);
  }

  /**
   * Limits the bytes of stored states, by default to an eighth of the heap. Those that do not fit
   * are computed again from snapshots.
   */
  public SimulationOptions withStateMemory(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException("the memory for states cannot be " + bytes + " bytes");
    }
    return with(next -> next.stateMemory = bytes);
  }

  private SimulationOptions with(Consumer<SimulationOptions> change) {
    SimulationOptions next = new SimulationOptions();
    next.method = method;
    next.solver = solver;
    next.steps = steps;
    next.deckVectors = deckVectors;
    next.vectors = vectors;
    next.storesStates = storesStates;
    next.stateMemory = stateMemory;
    change.accept(next);
    return next;
  }
}
