package org.resfas.api;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Values for the keys in {@link Option}. Immutable. */
public final class SolverOptions {
  private static final String PRESET = "preset";

  private final Map<Option<?>, Object> values;
  private final @Nullable Executor executor;

  private SolverOptions(Map<Option<?>, Object> values, @Nullable Executor executor) {
    this.values = Map.copyOf(values);
    this.executor = executor;
  }

  /** Returns the options that serve most problems best. */
  public static SolverOptions defaults() {
    return new SolverOptions(Map.of(), null);
  }

  /** Returns the settings of the paper that introduced the coarsening. They are much slower. */
  public static SolverOptions paper() {
    return defaults()
        .with(Option.COARSENING_FACTOR, 28)
        .with(Option.MODES, 1)
        .with(Option.MODE_THRESHOLD, Double.POSITIVE_INFINITY)
        .with(Option.TRACES, 1)
        .with(Option.LUMPING, false)
        .with(Option.WEIGHTING, Option.Weighting.UNIFORM)
        .with(Option.CYCLE, Option.Cycle.V)
        .with(Option.RELAXATION, Option.Relaxation.KRYLOV)
        .with(Option.FINE_LINEARIZATION, Option.Linearization.PICARD)
        .with(Option.COARSE_LINEARIZATION, Option.Linearization.NEWTON)
        .with(Option.ANDERSON_DEPTH, 0)
        .with(Option.KIRCHHOFF_START, false);
  }

  /** Reads options as {@link #fromMap} does. */
  public static SolverOptions fromProperties(Properties properties) {
    Map<String, String> entries = new HashMap<>();
    properties.stringPropertyNames().forEach(key -> entries.put(key, properties.getProperty(key)));
    properties.forEach((key, value) -> entries.put(key.toString(), value.toString()));
    return fromMap(entries);
  }

  /**
   * Reads options by their {@link Option#key keys}. The key "preset", with the value "default" or
   * "paper", chooses what the others change.
   *
   * @throws IllegalArgumentException for a bad value, or an unknown key, listing the known ones
   */
  public static SolverOptions fromMap(Map<String, String> entries) {
    Map<String, String> rest = new TreeMap<>(entries);
    String preset = Objects.requireNonNullElse(rest.remove(PRESET), "default").strip();
    Require.that(
        preset.equals("default") || preset.equals("paper"),
        "option preset must be default or paper, but is '" + preset + "'");
    SolverOptions options = preset.equals("paper") ? paper() : defaults();
    for (Map.Entry<String, String> entry : rest.entrySet()) {
      options = options.withText(find(entry.getKey()), entry.getValue());
    }
    return options;
  }

  /** Returns these options with one changed. */
  public <T> SolverOptions with(Option<T> option, T value) {
    Map<Option<?>, Object> changed = new HashMap<>(values);
    changed.put(option, option.checked(Objects.requireNonNull(value, option.key())));
    return new SolverOptions(changed, executor);
  }

  /**
   * Returns these options with a host's executor in place of the solver's own threads. It is given
   * up to {@link Option#THREADS} - 1 tasks at a time for each solve. The calling thread works too,
   * so a busy executor slows a solve but cannot block it.
   */
  public SolverOptions withExecutor(Executor executor) {
    return new SolverOptions(values, Objects.requireNonNull(executor, "executor"));
  }

  /** Returns the value of an option. */
  public <T> T get(Option<T> option) {
    Object value = values.get(option);
    return value == null ? option.defaultValue() : option.cast(value);
  }

  /** Returns whether an option was given a value, by the host or by a preset. */
  public boolean isSet(Option<?> option) {
    return values.containsKey(option);
  }

  /** Returns the host's executor, if it gave one. */
  public Optional<Executor> executor() {
    return Optional.ofNullable(executor);
  }

  @Override
  public String toString() {
    return Option.all().stream()
        .map(option -> option.key() + "=" + get(option))
        .collect(Collectors.joining(", "));
  }

  private <T> SolverOptions withText(Option<T> option, String text) {
    return with(option, option.parse(text));
  }

  private static Option<?> find(String key) {
    for (Option<?> option : Option.all()) {
      if (option.key().equals(key)) {
        return option;
      }
    }
    String known = Option.all().stream().map(Option::key).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "unknown option '" + key + "': known are " + PRESET + ", " + known);
  }
}
