package org.resfas.api;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Function;

/** Finds providers by name. */
final class Services {
  private Services() {}

  /** The thread's class loader, which sees a host's plugins, and then the API's own. */
  static List<ClassLoader> usualLoaders() {
    ClassLoader own = Services.class.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context == null || context == own ? List.of(own) : List.of(context, own);
  }

  static <T> T find(
      Class<T> type, Function<T, String> nameOf, String name, List<ClassLoader> loaders) {
    List<String> present = new ArrayList<>();
    for (ClassLoader loader : loaders) {
      for (T provider : ServiceLoader.load(type, loader)) {
        if (nameOf.apply(provider).equals(name)) {
          return provider;
        }
        present.add(nameOf.apply(provider));
      }
    }
    String hint =
        present.isEmpty()
            ? "none is present; put the resfas plugin jar on the class path or module path"
            : "present are " + String.join(", ", present.stream().distinct().sorted().toList());
    throw new IllegalArgumentException("no provider is named '" + name + "': " + hint);
  }
}
