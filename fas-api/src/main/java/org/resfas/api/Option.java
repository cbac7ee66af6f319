package org.resfas.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A typed key of {@link SolverOptions}. Where a value is given for the paper, it is the one of
 * {@link SolverOptions#paper}.
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
  /** How a level is relaxed. */
  public enum Relaxation {
    /** A few sweeps of diagonal incomplete LU; on a dense level, of AMG. */
    ILU,
    /** A linearised step, with at most 20 iterations of an AMG-preconditioned Krylov method. */
    KRYLOV
  }

  /** The order in which a cycle visits its levels. */
  public enum Cycle {
    /** Each level visits the next coarser one once. */
    V,
    /** Each level but the finest visits the next coarser one twice. */
    W
  }

  /**
   * Which kernels run the hot loops. All choices give the same bits. The vector kernels need {@code
   * --add-modules jdk.incubator.vector} and 256-bit registers, and give way to the scalar ones
   * where either is missing.
   */
  public enum KernelUse {
    /** The scalar ones, until the JVM has done enough work to pay for compiling the vector ones. */
    AUTO,
    /** The vector ones: the first set-up in a JVM waits a few seconds until they are compiled. */
    VECTOR,
    /** The scalar ones. */
    SCALAR
  }

  /** How an equation is linearised. */
  public enum Linearization {
    /** The coefficient is frozen. */
    PICARD,
    /** The coefficient's derivative is included. */
    NEWTON
  }

  /** What weights the divergence of coarse fluxes, and the local eigenproblems. */
  public enum Weighting {
    /** All cells count alike, and eigenproblems take in one layer of neighbours. */
    UNIFORM,
    /** Cells count by their conductance, and eigenproblems see the aggregate alone. */
    CONDUCTANCE
  }

  private static final List<Option<?>> ALL = new ArrayList<>();

  /**
   * The residual's 2-norm must fall to this share of its reference value, and the error in the flux
   * of each boundary face and perforation to about the root of it. Default 1e-8.
   */
  public static final Option<Double> TOLERANCE = real("tolerance", 1e-8);

  /**
   * A residual 2-norm that is small enough in any case. Unless it is set, a residual that is down
   * to the rounding error of the balance is small enough.
   */
  public static final Option<Double> ABSOLUTE_TOLERANCE = real("absolute-tolerance", 0);

  /** No single cell's imbalance may exceed this, as a rate. Default: no limit. */
  public static final Option<Double> CELL_TOLERANCE =
      real("cell-tolerance", Double.POSITIVE_INFINITY);

  /** The most iterations of one solve, fallbacks included. Default 500. */
  public static final Option<Integer> MAX_ITERATIONS = whole("max-iterations", 500, 0, 1 << 30);

  /** The most seconds of one solve, checked between iterations. Default: no limit. */
  public static final Option<Double> MAX_SECONDS = real("max-seconds", Double.POSITIVE_INFINITY);

  /** The threads that work on a set-up or solve, the caller's included. Default: all cores. */
  public static final Option<Integer> THREADS =
      whole("threads", Runtime.getRuntime().availableProcessors(), 1, 4096);

  /** The most levels, the finest included. Default: as many as the size calls for. */
  public static final Option<Integer> LEVELS = whole("levels", 100, 1, 1 << 30);

  /** The cells per aggregate to aim for. Default 8; paper 28. */
  public static final Option<Integer> COARSENING_FACTOR = whole("coarsening-factor", 8, 2, 4096);

  /** The most pressure modes per aggregate. Default 1. */
  public static final Option<Integer> MODES = whole("modes", 1, 1, 4096);

  /**
   * A further mode is kept only if its eigenvalue is below this. It applies where several modes are
   * allowed. Default 0.03; paper infinite.
   */
  public static final Option<Double> MODE_THRESHOLD = real("mode-threshold", 0.03);

  /** The most flux traces per face. Default 1. */
  public static final Option<Integer> TRACES = whole("traces", 1, 1, 4096);

  /**
   * Whether element matrices keep only their diagonal, which makes coarse levels much cheaper. It
   * applies with one mode and one trace. Default true; paper false.
   */
  public static final Option<Boolean> LUMPING = flag("lumping");

  /** Default by conductance; paper uniform. */
  public static final Option<Weighting> WEIGHTING = choice("weighting", Weighting.CONDUCTANCE);

  /** Default W on lumped levels. Dense levels and a host's own take a V-cycle unless it is set. */
  public static final Option<Cycle> CYCLE = choice("cycle", Cycle.W);

  /** Default ILU; paper Krylov. */
  public static final Option<Relaxation> RELAXATION = choice("relaxation", Relaxation.ILU);

  /** The sweeps of one ILU relaxation; coarse levels take one fewer. Default 4. */
  public static final Option<Integer> SWEEPS = whole("sweeps", 4, 1, 1000);

  /** How the finest level is linearised. Default Newton; paper Picard. */
  public static final Option<Linearization> FINE_LINEARIZATION =
      choice("fine-linearization", Linearization.NEWTON);

  /** How coarse levels are linearised. Default Newton, in the paper preset too. */
  public static final Option<Linearization> COARSE_LINEARIZATION =
      choice("coarse-linearization", Linearization.NEWTON);

  /** Whether a step that raises the residual is shortened. Default true. */
  public static final Option<Boolean> BACKTRACKING = flag("backtracking");

  /** The cycles that Anderson acceleration remembers; 0 turns it off. Default 5; paper 0. */
  public static final Option<Integer> ANDERSON_DEPTH = whole("anderson-depth", 5, 0, 50);

  /**
   * Whether a problem with no first guess starts from its Kirchhoff transform. Default true; paper
   * false.
   */
  public static final Option<Boolean> KIRCHHOFF_START = flag("kirchhoff-start");

  /** Whether an iteration that stalls gives way to safer methods. Default true. */
  public static final Option<Boolean> FALLBACKS = flag("fallbacks");

  /** Whether the set-up is repeated, or enriched, when cycles are slow. Default true. */
  public static final Option<Boolean> REFRESH = flag("refresh");

  /** Default auto. */
  public static final Option<KernelUse> KERNELS = choice("kernels", KernelUse.AUTO);

  private final String key;
  private final T defaultValue;
  private final Class<T> type;
  private final Function<String, T> parser;
  private final Predicate<T> allowed;
  private final String expected;

  private Option(
      String key,
      T defaultValue,
      Class<T> type,
      Function<String, T> parser,
      Predicate<T> allowed,
      String expected) {
    this.key = key;
    this.defaultValue = defaultValue;
    this.type = type;
    this.parser = parser;
    this.allowed = allowed;
    this.expected = expected;
    ALL.add(this);
  }

  /** Returns the key of this option in string properties. */
  public String key() {
    return key;
  }

  @Override
  public String toString() {
    return key;
  }

  /** Returns every option. */
  public static List<Option<?>> all() {
    return ALL;
  }

  T defaultValue() {
    return defaultValue;
  }

  T cast(Object value) {
    return type.cast(value);
  }

  T checked(T value) {
    Require.that(allowed.test(value), complaint(String.valueOf(value)));
    return value;
  }

  T parse(String text) {
    try {
      return checked(parser.apply(text.strip()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(complaint(text), e);
    }
  }

  private String complaint(String value) {
    return "option " + key + " must be " + expected + ", but is '" + value + "'";
  }

  private static Option<Double> real(String key, double value) {
    return new Option<>(
        key, value, Double.class, Double::valueOf, v -> v >= 0, "a number that is not negative");
  }

  private static Option<Integer> whole(String key, int value, int least, int most) {
    String expected = "a whole number from " + least + " to " + most;
    return new Option<>(
        key, value, Integer.class, Integer::valueOf, v -> v >= least && v <= most, expected);
  }

  private static Option<Boolean> flag(String key) {
    return oneOf(key, true, Boolean.class, List.of(true, false));
  }

  private static <E extends Enum<E>> Option<E> choice(String key, E value) {
    Class<E> type = value.getDeclaringClass();
    return oneOf(key, value, type, Arrays.asList(type.getEnumConstants()));
  }

  private static <T> Option<T> oneOf(String key, T value, Class<T> type, List<T> choices) {
    List<String> names = choices.stream().map(c -> c.toString().toLowerCase(Locale.ROOT)).toList();
    Function<String, T> parser =
        text -> {
          int index = names.indexOf(text.toLowerCase(Locale.ROOT));
          Require.that(index >= 0, text);
          return choices.get(index);
        };
    return new Option<>(key, value, type, parser, v -> true, String.join(" or ", names));
  }
}
