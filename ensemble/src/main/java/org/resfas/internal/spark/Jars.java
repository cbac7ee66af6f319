package org.resfas.internal.spark;

import java.security.CodeSource;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Stream;
import org.resfas.api.SolverProvider;
import org.resfas.internal.parallel.Team;

/** Finds the jars that an executor needs, wherever a host keeps them. */
final class Jars {
  /** A class from each library beneath the plugin and the sampler. Spark brings Log4j. */
  private static final List<String> LIBRARIES =
      List.of(
          "org.apache.commons.rng.UniformRandomProvider",
          "org.apache.commons.rng.core.BaseProvider",
          "org.apache.commons.rng.sampling.distribution.ZigguratSampler",
          "no.uib.cipr.matrix.Matrix",
          "com.github.fommil.netlib.LAPACK",
          "org.netlib.lapack.Dsyevr",
          "dev.ludovic.netlib.lapack.LAPACK",
          "org.ojalgo.RecoverableCondition");

  private Jars() {}

  /** Returns the address of each. Folders of classes cannot be sent, and are left out. */
  static List<String> find() {
    Stream<Class<?>> own = Stream.of(Jars.class, SolverProvider.class, Team.class);
    Stream<Class<?>> providers =
        ServiceLoader.load(SolverProvider.class).stream().map(ServiceLoader.Provider::type);
    return Stream.of(own, providers, LIBRARIES.stream().flatMap(Jars::present))
        .flatMap(Function.identity())
        .map(type -> type.getProtectionDomain().getCodeSource())
        .filter(Objects::nonNull)
        .map(CodeSource::getLocation)
        .map(String::valueOf)
        .filter(address -> address.endsWith(".jar"))
        .distinct()
        .toList();
  }

  private static Stream<Class<?>> present(String name) {
    try {
      return Stream.of(Class.forName(name, false, Jars.class.getClassLoader()));
    } catch (ClassNotFoundException renamedOrLeftOut) {
      return Stream.of();
    }
  }
}
