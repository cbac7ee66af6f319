package org.resfas.internal.bindings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Reads what other languages pass. */
final class Arguments {
  private Arguments() {}

  /** Reads settings such as "tolerance=1e-6 max_iterations=50". */
  static Map<String, String> settings(String text) {
    Map<String, String> settings = new HashMap<>();
    for (String setting : text.replaceAll("\\s*=\\s*", "=").split("[\\s,;]+", -1)) {
      String[] parts = setting.split("=", 2);
      if (parts.length == 2) {
        settings.put(parts[0].replace('_', '-'), parts[1]);
      } else if (!setting.isEmpty()) {
        throw new IllegalArgumentException("an option is written KEY=VALUE, not '" + setting + "'");
      }
    }
    return settings;
  }

  static int checkedBase(int base) {
    if (base != 0 && base != 1) {
      throw new IllegalArgumentException("indices must start at 0 or 1, not " + base);
    }
    return base;
  }

  static int[] fromZero(int[] indices, int base) {
    return checkedBase(base) == 0 ? indices : Arrays.stream(indices).map(i -> i - base).toArray();
  }

  /**
   * Runs something that may refuse its input, and tells a host that counts from 1 how to read that.
   */
  static <T> T explained(int base, Supplier<T> action) {
    try {
      return action.get();
    } catch (IllegalArgumentException refusal) {
      throw base == 0
          ? refusal
          : new IllegalArgumentException(
              refusal.getMessage() + " (this message counts from 0)", refusal);
    }
  }

  static <T> T lookUp(Map<String, T> known, String name) {
    T found = known.get(name);
    if (found == null) {
      throw new IllegalArgumentException(
          "unknown array '"
              + name
              + "': known are "
              + String.join(", ", new TreeSet<>(known.keySet())));
    }
    return found;
  }
}
