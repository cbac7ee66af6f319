package org.resfas.internal.bindings;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.resfas.api.FaceAveraging;
import org.resfas.api.Grid;
import org.resfas.api.Monitor;
import org.resfas.api.PressureSolver;
import org.resfas.api.Problem;
import org.resfas.api.Result;
import org.resfas.api.SolverOptions;
import org.resfas.api.SolverProvider;

/** A nonlinear problem and its solver. The grid comes first, and the first solve sets up. */
public final class ModelHandle {
  private final Grid.Builder grid;
  private final int base;
  private final SolverProvider provider;
  private final FaceAveraging averaging;
  private final SolverOptions options;
  private @Nullable NamedArrays arrays;
  private @Nullable PressureSolver solver;
  private @Nullable Answer last;
  private final NamedObjective objective = new NamedObjective();

  /** What gives the gradient at the last solve, and the last one that it gave. */
  private @Nullable Function<Monitor, Answer> adjoint;

  private @Nullable Answer lastGradient;

  /** Besides the plugin's options, the settings may hold "method" and "averaging". */
  public ModelHandle(int cells, int base, String settings) {
    grid = Grid.builder(cells);
    this.base = Arguments.checkedBase(base);
    Map<String, String> rest = Arguments.settings(settings);
    provider =
        SolverProvider.named(
            Objects.requireNonNullElse(rest.remove("method"), "fas"), getClass().getClassLoader());
    String mean = Objects.requireNonNullElse(rest.remove("averaging"), "harmonic");
    averaging =
        Arrays.stream(FaceAveraging.values())
            .filter(known -> known.name().equalsIgnoreCase(mean))
            .findAny()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "averaging must be harmonic, arithmetic or upstream, not '" + mean + "'"));
    options = SolverOptions.fromMap(rest);
  }

  /** Without the second halves, the first are whole transmissibilities. */
  public void addConnections(int[] cellsA, int[] cellsB, double[] halvesA, double[] halvesB) {
    int[] a = Arguments.fromZero(cellsA, base);
    int[] b = Arguments.fromZero(cellsB, base);
    add(
        () ->
            halvesB.length == 0
                ? grid.addConnections(a, b, halvesA)
                : grid.addConnections(a, b, halvesA, halvesB));
  }

  public void addPressureFaces(int[] cells, double[] halves) {
    add(() -> grid.addPressureFaces(Arguments.fromZero(cells, base), halves));
  }

  public void addWell(int[] cells, double[] wellIndices) {
    add(() -> grid.addWell(Arguments.fromZero(cells, base), wellIndices));
  }

  /** Sets an array, for this solve and all later ones. */
  public synchronized void set(String name, double[] values) {
    arrays().set(name, values);
  }

  /** Takes back all arrays. */
  public synchronized void clear() {
    arrays().clear();
  }

  public Answer solve() {
    return solve(Monitor.NONE);
  }

  public synchronized Answer solve(Monitor monitor) {
    last = null;
    adjoint = null;
    lastGradient = null;
    Problem problem = arrays().problem();
    PressureSolver ready = solver == null ? provider.setUp(problem, options) : solver;
    solver = ready;
    Result result = ready.solve(problem, monitor);
    adjoint = watcher -> objective.gradient(ready, problem, result, watcher);
    last = Answer.of(result);
    return last;
  }

  /** Returns an array of the last solve. */
  public synchronized double[] get(String name) {
    if (last == null) {
      throw new IllegalStateException("there is no solve to take '" + name + "' from");
    }
    return last.get(name);
  }

  /** Sets the objective's derivatives by an array of a solve, for all later gradients. */
  public synchronized void setObjective(String name, double[] derivatives) {
    objective.set(name, derivatives);
  }

  public synchronized void clearObjective() {
    objective.clear();
  }

  public Answer gradient() {
    return gradient(Monitor.NONE);
  }

  /** Solves the adjoint of the last solve, whatever arrays have been set since. */
  public synchronized Answer gradient(Monitor monitor) {
    lastGradient = null;
    if (adjoint == null) {
      throw new IllegalStateException("there is no solve to take a gradient of");
    }
    lastGradient = adjoint.apply(monitor);
    return lastGradient;
  }

  /** Returns an array of the last solve's last gradient. */
  public synchronized double[] getGradient(String name) {
    if (lastGradient == null) {
      throw new IllegalStateException("the last solve has no gradient to take '" + name + "' from");
    }
    return lastGradient.get(name);
  }

  public synchronized void close() {
    if (solver != null) {
      solver.close();
    }
  }

  private synchronized void add(Supplier<Integer> addition) {
    if (arrays != null) {
      throw new IllegalStateException(
          "the grid cannot change once an array has been set or a solve made");
    }
    Arguments.explained(base, addition);
  }

  private NamedArrays arrays() {
    arrays =
        arrays == null
            ? new NamedArrays(Problem.on(grid.build()).withFaceAveraging(averaging))
            : arrays;
    return arrays;
  }
}
