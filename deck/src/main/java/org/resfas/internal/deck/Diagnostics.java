package org.resfas.internal.deck;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.resfas.internal.input.InputException;

/** Decides what becomes of input that is doubtful or not supported, but not wrong. */
public final class Diagnostics {
  private static final String FLOW_BINDING =
      "\nsimulate runs water, or oil and water. For gas, polymer, segments, group control and the"
          + " like, run OPM Flow with resfas inside: bindings/opm/build/flow-resfas (see"
          + " docs/opm.md)";

  private final Predicate<String> ignored;
  private final Consumer<String> warnings;

  /** While gathering: the first message about each problem, and the keywords that have them. */
  private @Nullable Map<String, String> refusals;

  private final Set<String> keywords = new LinkedHashSet<>();
  private final Set<String> letThrough = new HashSet<>();
  private boolean pointsToFlow;

  /**
   * Makes one.
   *
   * @param ignored whether to go on without a keyword that is not supported
   * @param warnings takes each warning, as one line
   */
  public Diagnostics(Predicate<String> ignored, Consumer<String> warnings) {
    this.ignored = ignored;
    this.warnings = warnings;
  }

  /** Returns one for input whose warnings and refusals were given before. */
  public static Diagnostics silent() {
    return new Diagnostics(keyword -> true, warning -> {});
  }

  /** Returns one that decides the same, and gives no warnings. */
  public Diagnostics quiet() {
    return new Diagnostics(ignored, warning -> {});
  }

  /** Passes on a warning. */
  public void warn(Location where, String message) {
    warnings.accept(where.describe(message));
  }

  /** Warns that simulators differ on a rule, if it affects any cells or connections. */
  public void disputed(Location where, long count, String message) {
    if (count > 0) {
      warn(where, count + " " + message);
    }
  }

  /** Refuses something that would change the result, or warns if the user wants to go on. */
  public void unsupported(Location where, String problem) {
    unsupported(where, where.keyword(), problem);
  }

  /** The same, for something that a record of another keyword names. */
  public void unsupported(Location where, String keyword, String problem) {
    if (!ignored.test(keyword) && !ignored.test(where.keyword())) {
      keywords.add(keyword);
      refuse(where, problem);
    } else if (letThrough.add(keyword + problem)) {
      warn(where, problem + "; going on without it");
    }
  }

  /** Refuses something that no run can do without. */
  public void refuse(Location where, String problem) {
    if (refusals == null) {
      throw refusal(List.of(where.describe(problem)));
    }
    refusals.putIfAbsent(where.keyword() + problem, where.describe(problem));
  }

  /** Has a refusal say where to take a simulation that is beyond this one. */
  public void pointToFlow() {
    pointsToFlow = true;
  }

  /** Does some work to its end, and only then refuses, so that the error lists every obstacle. */
  public <T> T gather(Function<Diagnostics, T> work) {
    if (refusals != null) {
      return work.apply(this);
    }
    Diagnostics gathering = new Diagnostics(ignored, warnings);
    Map<String, String> found = new LinkedHashMap<>();
    gathering.refusals = found;
    try {
      T result = work.apply(gathering);
      if (found.isEmpty()) {
        return result;
      }
    } catch (InputException mistake) {
      if (found.isEmpty()) {
        throw mistake;
      }
      found.put("", "without the above, reading stopped at " + mistake.getMessage());
    } finally {
      gathering.refusals = null;
    }
    throw gathering.refusal(found.values());
  }

  private InputException refusal(Collection<String> problems) {
    String advice =
        keywords.isEmpty()
            ? ""
            : "\nTo go on without what is not supported, use --ignore-unsupported="
                + String.join(",", keywords);
    return new InputException(
        String.join("\nerror: ", problems) + (pointsToFlow ? FLOW_BINDING : "") + advice);
  }
}
